"""Usage, from the project's folder: python -m benchmarks.furnace MATERIAL... [--jobs N] [--seed N] [--why] [--small]"""

import argparse
from collections import Counter
from importlib import import_module

from benchmarks.furnace.score import answers, table


def main() -> None:
    parser = argparse.ArgumentParser(description="Hold exap's answers against simulated furnace tests.")
    parser.add_argument("materials", nargs="+", choices=("steel", "timber", "composite", "concrete"))
    parser.add_argument("--jobs", type=int, default=72, help="How many test series to simulate for each material.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--why", action="store_true", help="List the worst overloads, and why others were refused.")
    parser.add_argument(
        "--small", action="store_const", dest="jobs", const=1, help="One series, to show that it works."
    )
    options = parser.parse_args()
    for material in options.materials:
        found = list(answers(import_module(f"benchmarks.furnace.{material}").jobs(options.seed, options.jobs)))
        print(f"{material}, {options.jobs} simulated series\n\n{table(found)}\n")
        if options.why:
            for answer in sorted(found, key=lambda answer: -(answer.overload or 0))[:8]:
                print(f"{100 * (answer.overload or 0):5.1f} %  {answer.job}, {answer.question.target}, {answer.method}")
            reasons = Counter((a.question.kind.name, a.method, a.reason) for a in found if a.overload is None)
            for (kind, method, reason), count in reasons.most_common(15):
                print(f"{count:4d}  {kind}, {method}: {reason[:200]}")


if __name__ == "__main__":
    main()
