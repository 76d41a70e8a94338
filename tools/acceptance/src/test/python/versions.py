"""Changes each parameter of a template in turn, and runs SAM's two transforms as a deployment would.

Prints, for each parameter, the functions whose configuration changed and those that got a new version.
"""

import json
import sys
from pathlib import Path

from samcli.lib.cfn_language_extensions.models import PseudoParameterValues
from samcli.lib.cfn_language_extensions.sam_integration import process_template_for_sam_cli
from samcli.yamlhelper import yaml_parse
from samtranslator.intrinsics.resolver import IntrinsicsResolver
from samtranslator.parser.parser import Parser
from samtranslator.translator.translator import Translator


def two_values(parameter: dict) -> list[str]:
    if "AllowedValues" in parameter:
        return parameter["AllowedValues"][:2]
    return ["7", "14"] if parameter["Type"] == "Number" else ["https://one.invalid", "https://two.invalid"]


def deploy(text: str, values: dict[str, str]) -> dict[str, tuple[dict, dict]]:
    """Each function's configuration as Lambda would get it, and the version that its alias would name."""
    template = yaml_parse(text)
    for resource in template["Resources"].values():
        for key in {"CodeUri", "ContentUri"} & resource.get("Properties", {}).keys():
            resource["Properties"][key] = "s3://artifacts/code.zip"
    pseudo = PseudoParameterValues(region="eu-central-1", account_id="000000000000", stack_name="stack")
    expanded = json.loads(json.dumps(process_template_for_sam_cli(template, values, pseudo)))
    resources = Translator({}, Parser()).translate(expanded, dict(values))["Resources"]
    return {
        name: (
            IntrinsicsResolver(values).resolve_parameter_refs(resource["Properties"]),
            resources[f"{name}Aliaslive"]["Properties"]["FunctionVersion"],
        )
        for name, resource in resources.items()
        if resource["Type"] == "AWS::Lambda::Function"
    }


def main() -> None:
    text = Path(sys.argv[1]).read_text(encoding="utf-8")
    choices = {name: two_values(parameter) for name, parameter in yaml_parse(text)["Parameters"].items()}
    first = {name: values[0] for name, values in choices.items()}
    before = deploy(text, first)
    report = {}
    for name, values in choices.items():
        after = deploy(text, first | {name: values[1]})
        report[name] = {
            "reconfigured": [function for function in after if after[function][0] != before[function][0]],
            "published": [function for function in after if after[function][1] != before[function][1]],
        }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
