/** What `--help` prints. */
export const HELP = `Usage: beanwire <command> [options]

Commands:
  check      Find wiring mistakes without running the program
  generate   Check, then write the binders and the processors' files
  graph      Print the beans and their dependencies
  docs       Print Markdown for the annotations that are documented

Options:
  -p, --project <path>   A tsconfig or its folder (default: the nearest tsconfig.json)
      --html <file>      A page to check selectors against; may be repeated (check, generate)
      --processor <path> A processor's module or package; may be repeated (check, generate)
      --watch            Run again whenever the source changes (check, generate)
      --check            Write nothing, and fail if a file is out of date (generate)
      --strict           Fail if anything could not be checked (check)
      --deny-warnings    Fail on a warning too (check)
      --format <name>    text, github or json (check); mermaid, dot or json (graph)
      --json             Print the result as JSON (check, generate, graph)
      --verbose          Show what each stage saw
  -h, --help             Show this text
  -v, --version          Show the version

Exits with 0 on success, 1 on errors, and 2 if the command line is wrong.
Set NO_COLOR to turn colours off.
`;
