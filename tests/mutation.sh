#!/usr/bin/env bash
# Mutation testing: `tests/mutation.sh paper` for the three algorithms and their invariants, or
# `tests/mutation.sh verifier`. Needs the dev extra and mutmut. It prints each mutant that survives.
# mutmut expects its code under src/, so this works on a copy.
set -euo pipefail
case "${1:-paper}" in
paper)
    code='"src/subsched/paper/*", "src/subsched/paced/*", "src/subsched/invariants/*"'
    code+=', "src/subsched/online_rule/*"'
    tests='"tests/paper", "tests/paced", "tests/invariants", "tests/test_solver.py"'
    tests+=', "tests/online_rule", "tests/scheduler"'
    ;;
verifier)
    code='"src/subsched/verifier/*"'
    tests='"tests/verifier"'
    ;;
*)
    echo "usage: $0 [paper|verifier]" >&2
    exit 2
    ;;
esac
cd "$(dirname "$0")/.."
copy=$(mktemp -d)
mkdir "$copy/src"
cp -r reference/subsched proofs_checks/subsched_checks "$copy/src"
cp -r tests docs "$copy"
cd "$copy"
cat >pyproject.toml <<END
[tool.mutmut]
source_paths = ["src"]
only_mutate = [$code]
also_copy = ["docs"]
pytest_add_cli_args_test_selection = [$tests]
pytest_add_cli_args = ["--import-mode=importlib", "-k", "not (python_o or hash_seed or slow)"]

[tool.pytest.ini_options]
pythonpath = [".", "src"]
END
ulimit -v 4000000
mutmut run >run.log 2>&1
mutmut results --all true | sed 's/.*: //' | sort | uniq -c
for name in $(mutmut results | sed -n 's/: \(survived\|no tests\)$//p'); do
    mutmut show "$name" | grep -E '^(#|[-+] )'
done
