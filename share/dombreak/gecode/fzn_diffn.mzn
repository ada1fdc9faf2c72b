include "dombreak_copies.mzn";

predicate gecode_nooverlap(array[int] of var int: x, array[int] of var int: dx,
                           array[int] of var int: y, array[int] of var int: dy);

% Gecode adds cumulative constraints, which hold only for boxes that have an area.
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) > 1 /\ lb_array(dx) > 0 /\ lb_array(dy) > 0 then
    gecode_nooverlap(dombreak_unshared(x), dx, dombreak_unshared(y), dy)
  else
    forall(i, j in index_set(x) where i < j)(
      x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i])
  endif;
