"""Runs `sam local invoke` for each named function up to the point where it would start a container.

Prints the environment that each container would get. No Docker engine is contacted.
"""

import json
import sys
from unittest.mock import patch

from samcli.cli.main import cli


def environment_of(function: str) -> dict[str, str]:
    with (
        patch("samcli.local.docker.container_client_factory.ContainerClientFactory.create_client"),
        patch("samcli.local.lambdafn.runtime.LambdaRuntime.invoke", return_value=None) as invoke,
    ):
        cli.main(["local", "invoke", function], prog_name="sam", standalone_mode=False)
    return invoke.call_args.args[0].env_vars.resolve()


if __name__ == "__main__":
    print(json.dumps({function: environment_of(function) for function in sys.argv[1:]}))
