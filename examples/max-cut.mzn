% Weighted maximum cut: split the vertices so that the most weight crosses between the sides.
int: vertices;
int: edges;
set of int: Vertex = 1..vertices;
set of int: Edge = 1..edges;
array[Edge] of Vertex: tail;
array[Edge] of Vertex: head;
array[Edge] of int: weight;
opt bool: manual;  % -D manual=true adds dominance constraints

array[Vertex] of var 0..1: side;

% If half of a vertex's weight or more goes to one neighbour, the two need not share side 1.
constraint if manual default false then
  let {
    array[Vertex] of int: degree =
      [sum(e in Edge where tail[e] = i \/ head[e] = i)(weight[e]) | i in Vertex];
  } in
  forall(e in Edge where 2 * weight[e] >= min(degree[tail[e]], degree[head[e]]))(
    side[tail[e]] = 0 \/ side[head[e]] = 0) /\
  forall(i, j in Vertex where i != j /\ degree[j] = 0)(side[i] = 0 \/ side[j] = 0)
endif;

solve :: int_search(side, input_order, indomain_max)
  maximize sum(e in Edge)(weight[e] * (side[tail[e]] != side[head[e]]));
