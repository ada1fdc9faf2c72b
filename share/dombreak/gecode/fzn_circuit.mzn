predicate gecode_circuit(int: first, array[int] of var int: x);

% For MiniZinc, unlike Gecode, a node that follows itself is no circuit.
predicate fzn_circuit(array[int] of var int: x) =
  if length(x) < 2 then length(x) = 0
  else
    let { int: first = min(index_set(x)) } in
    if first >= 0 then gecode_circuit(first, x)
    else gecode_circuit(0, [(next - first) :: domain | next in x]) endif
  endif;
