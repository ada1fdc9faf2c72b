% Weighted set cover: the cheapest subsets that together hold every element.
int: elements;
int: subsets;
set of int: Element = 1..elements;
set of int: Subset = 1..subsets;
array[Subset] of set of Element: members;
array[Subset] of int: cost;
opt bool: manual;  % -D manual=true adds dominance constraints

array[Subset] of var 0..1: pick;

constraint forall(e in Element)(sum(s in Subset where e in members[s])(pick[s]) >= 1);

% Subset j covers all that subset i does, and costs no more.
test beats(Subset: j, Subset: i) =
  members[i] subset members[j] /\ (cost[j] < cost[i] \/ (cost[j] = cost[i] /\ i < j));
constraint if manual default false then
  forall(i, j in Subset where beats(j, i))(pick[i] <= pick[j])
endif;

solve :: int_search(pick, input_order, indomain_max)
  minimize sum(s in Subset)(cost[s] * pick[s]);
