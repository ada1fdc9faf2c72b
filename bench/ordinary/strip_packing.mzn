% Cut rectangular panels, without turning them, from the shortest length of a roll.
include "globals.mzn";

int: panels;
int: roll_width;
set of int: Panel = 1..panels;
array[Panel] of int: width;
array[Panel] of int: height;

array[Panel] of var 0..roll_width: x;
array[Panel] of var 0..sum(height): y;
var max(height)..sum(height): used;

constraint forall(p in Panel)(x[p] + width[p] <= roll_width /\ y[p] + height[p] <= used);
constraint diffn(x, y, width, height);
constraint redundant_constraint(cumulative(y, height, width, roll_width));

opt bool: expert;
test alike(Panel: p, Panel: q) = width[p] = width[q] /\ height[p] = height[q];
constraint if expert default false then
  % Equal panels are interchangeable.
  forall(p, q in Panel where p < q /\ alike(p, q))(lex_less([y[p], x[p]], [y[q], x[q]])) /\
  % The layout can be mirrored both ways, so the largest unique panel is in the first quarter.
  let {
    array[Panel] of int: area =
      [width[p] * height[p] * (sum(q in Panel)(alike(p, q)) = 1) | p in Panel];
    Panel: big = arg_max(area);
  } in area[big] > 0 -> 2 * x[big] + width[big] <= roll_width /\ 2 * y[big] + height[big] <= used
endif;

solve :: int_search(y ++ x ++ [used], smallest, indomain_min) minimize used;
