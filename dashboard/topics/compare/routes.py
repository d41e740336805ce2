"""The routes behind the buttons that load a scenario file and save a bill."""

from flask import Flask, request

from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from solvers.errors import InputError


def install(server: Flask) -> None:
    @server.post("/scenario-file")
    def read_scenario() -> dict[str, str] | tuple[dict[str, str], int]:
        try:
            scenario, name = scenario_file.loads(request.stream.read(scenario_file.MAX_BYTES + 1))
        except InputError as error:
            return {"error": str(error)}, 400
        return {"name": name, "query": scenario.query()}

    @server.post("/scenario-check")
    def check_scenario() -> dict[str, str] | tuple[dict[str, str], int]:
        try:
            Scenario.strict(read_query(request.stream.read(scenario_file.MAX_BYTES).decode(errors="replace")))
        except InputError as error:
            return {"error": f"Not saved. {error} Correct it, and save again."}, 400
        return {}
