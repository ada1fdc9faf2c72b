# Bash completion for dombreak.
# shellcheck shell=bash

_dombreak_words() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

# Folders, and the files whose names match a regular expression.
_dombreak_files() {
  local path
  compopt -o filenames 2>/dev/null
  while IFS= read -r path; do
    if [[ -d $path || $path =~ $1 ]]; then COMPREPLY+=("$path"); fi
  done < <(compgen -f -- "$2")
}

_dombreak_solvers() {
  "${DOMBREAK_MINIZINC:-minizinc}" --solvers 2>/dev/null |
    sed -n 's/.*(\([^,)]*\.\)\([^.,)]*\)[,)].*/\2/p'
}

_dombreak() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local commands="solve generate explain check register doctor fzn-solver" command="" word
  COMPREPLY=()
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ -z $command && " $commands " == *" $word "* ]]; then command=$word; fi
  done

  case $previous in
    -L | --length) _dombreak_words "auto 0 1 2 3 4" "$current" ;;
    --keep) _dombreak_words "one-optimum all-optima" "$current" ;;
    --flatten) _dombreak_words "auto once twice" "$current" ;;
    --format)
      if [[ $command == explain ]]; then word="text mzn json dot"; else word="mzn fzn json"; fi
      _dombreak_words "$word" "$current"
      ;;
    --certify) _dombreak_words "auto all" "$current" ;;
    --solver) _dombreak_words "$(_dombreak_solvers)" "$current" ;;
    --nogoods) _dombreak_files '\.json$' "$current" ;;
    --other-data) _dombreak_files '\.(dzn|json)$' "$current" ;;
    --constraints) _dombreak_files '\.mzn$' "$current" ;;
    --dir | -I) _dombreak_files '^$' "$current" ;;
    -o | --output | --minizinc | --backend) _dombreak_files . "$current" ;;
    -t | --time-limit | -p | --parallel | --threads | --budget | --generation-limit | --sample | \
      --backend-takes | --backend-argument | -D) ;;
    *) _dombreak_operand "$command" "$current" "$commands" ;;
  esac
}

_dombreak_operand() {
  local options="-h --help --version -v --verbose -q --quiet"
  local searching="-L --length --keep --no-reduce --generation-limit --budget --threads --no-vector
    --symmetry --no-symmetry --exchanges --no-exchanges --dialect --no-includes --certify
    --learning --no-learning --clauses --no-clauses -t --time-limit -p --parallel -s --statistics"
  case $1 in
    solve) options+=" $searching --solver --minizinc --flatten --no-race" ;;
    generate) options+=" $searching --solver --minizinc --format -o --output" ;;
    explain) options+=" $searching --solver --minizinc --format -o --output --full --other-data" ;;
    check) options+=" $searching --solver --minizinc --nogoods --constraints --sample" ;;
    register) options+=" --minizinc --dir --all --remove --print" ;;
    doctor) options+=" --minizinc" ;;
    fzn-solver)
      options+=" $searching --no-race --backend --backend-id --backend-takes --backend-argument"
      options+=" --fzn-sigint --progress"
      ;;
  esac
  if [[ $2 == -* ]]; then
    _dombreak_words "$options" "$2"
  elif [[ -z $1 ]]; then
    _dombreak_words "$3" "$2"
  elif [[ $1 == register ]]; then
    _dombreak_words "$(_dombreak_solvers)" "$2"
  elif [[ $1 != doctor ]]; then
    _dombreak_files '\.(mzn|dzn|fzn|json|mzc|mpc)$' "$2"
  fi
}

complete -F _dombreak dombreak
