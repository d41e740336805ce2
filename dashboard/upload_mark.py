"""The part of a link that says it was made from an upload, which it does not hold."""

from solvers.parameters import Parameters, parameter


class Upload(Parameters):
    """Base of each data page's mark. A page needs a class of its own, since a class has one prefix."""

    upload: str = parameter(
        "",
        "Mark of an uploaded file",
        help="Random, and written by the page: it shows no result without that file.",
    )
