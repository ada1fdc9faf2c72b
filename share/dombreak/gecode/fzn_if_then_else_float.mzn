% As a sum, which dombreak can read as a term.
predicate fzn_if_then_else_float(array[int] of var bool: c, array[int] of float: x, var float: y) =
  let { array[int] of var bool: cs = array1d(c); array[int] of float: xs = array1d(x) }
  in y = sum(i in index_set(cs))(xs[i] * bool2int(cs[i] /\ forall(k in 1..i - 1)(not cs[k])));
