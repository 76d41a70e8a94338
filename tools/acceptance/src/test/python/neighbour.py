"""Plays Lambda and CloudFormation for the example service, from its folder.

neighbour.py invoke HANDLER EVENT   prints the handler's result, or its error as Lambda reports one
neighbour.py transform              prints the resources that SAM makes of the template
"""

import importlib
import json
import sys
from pathlib import Path


def invoke(handler: str, event: str) -> object:
    sys.path.insert(0, "src")
    sys.dont_write_bytecode = True
    module, function = handler.split(".")
    try:
        return getattr(importlib.import_module(module), function)(json.loads(event), None)
    except RuntimeError as error:
        return {"errorMessage": str(error)}


def transform() -> object:
    from samcli.yamlhelper import yaml_parse
    from samtranslator.parser.parser import Parser
    from samtranslator.translator.translator import Translator

    template = yaml_parse(Path("template.yaml").read_text(encoding="utf-8"))
    template["Globals"]["Function"]["CodeUri"] = "s3://artifacts/code.zip"
    return Translator({}, Parser()).translate(template, {})["Resources"]


if __name__ == "__main__":
    print(json.dumps({"invoke": invoke, "transform": transform}[sys.argv[1]](*sys.argv[2:])))
