% State 0 and symbol 0 stand for failure, so that every step is defined.

predicate fzn_regular_reif(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                           int: q0, set of int: F, var bool: b) =
  let {
    array[int] of var int: word = array1d(xs);
    array[0..Q, 0..S] of int: step =
      array2d(0..Q, 0..S, [if q = 0 \/ s = 0 then 0 else d[q, s] endif | q in 0..Q, s in 0..S]);
    array[0..length(word)] of var 0..Q: state;
  } in state[0] = q0 /\
    forall(i in index_set(word))(
      let { var 0..S: symbol = if word[i] in 1..S then word[i] else 0 endif }
      in state[i] = step[state[i - 1], symbol]) /\
    (b <-> state[length(word)] in F);
