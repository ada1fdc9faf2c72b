predicate gecode_int_set_channel(array[int] of var int: x, int: x_first,
                                 array[int] of var set of int: y, int: y_first);

% Gecode pads both arrays down to index 0, and the paddings must point at each other.
predicate fzn_int_set_channel(array[int] of var int: x, array[int] of var set of int: y) =
  if 1 in index_set(x) /\ 1 in index_set(y) /\ not (0 in index_set(x) union index_set(y)) then
    gecode_int_set_channel(x, 1, y, 1)
  else
    forall(v in x)(v in index_set(y)) /\ forall(s in y)(s subset index_set(x)) /\
    forall(i in index_set(x), j in index_set(y))(x[i] = j <-> i in y[j])
  endif;
