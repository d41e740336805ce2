"""`python app.py` serves the dashboard; `app:server` is the WSGI entry."""

from dashboard.app import create_app

app = create_app()
server = app.server

if __name__ == "__main__":
    import sys

    from dashboard.cli import serve

    serve(sys.argv[1:], obj=server)
