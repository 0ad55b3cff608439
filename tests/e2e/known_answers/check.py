"""check.py SCHEMA FOLDER: works out every known answer again, without the product's code.

The module named after a standard has STAGES, with a function for each stage. That function is
written from the clause and from the file's own `about` and `assumption`.
"""

import importlib
import json
import sys
from pathlib import Path

import jsonschema  # type: ignore[import]
from stage import Case


def main() -> None:
    schema = json.loads(Path(sys.argv[1]).read_text())
    checked = 0
    for path in sorted(Path(sys.argv[2]).glob("*.json")):
        answers = json.loads(path.read_text())
        jsonschema.validate(answers, schema)
        names = [item["name"] for item in answers["cases"]]
        assert len(set(names)) == len(names), f"{path.name}: two cases have one name"
        stage = importlib.import_module(answers["standard"]).STAGES[answers["stage"]]
        for item in answers["cases"]:
            case = Case(item)
            assert stage(case) == case.output, f"{path.name}: {item['name']} has another output"
            assert case.state == item.get("state", {}), f"{path.name}: {item['name']}: {case.state}"
            checked += 1
    assert checked > 0
    print(f"{checked} known answers agree")


main()
