% Fund the projects that bring most, within each year's budget. Some build on others.
int: projects;
int: years;
set of int: Project = 1..projects;
set of int: Year = 1..years;
array[Project] of int: benefit;
array[Project, Year] of int: spend;
array[Project] of set of Project: requires;
array[Year] of int: budget;

array[Project] of var bool: fund;

constraint forall(y in Year)(sum(p in Project)(spend[p, y] * fund[p]) <= budget[y]);
constraint forall(p in Project, q in requires[p])(fund[p] -> fund[q]);

opt bool: expert;
constraint if expert default false then
  % A project that brings more and costs no more in any year is funded first.
  forall(p, q in Project where benefit[p] > benefit[q] /\
                               forall(y in Year)(spend[p, y] <= spend[q, y]) /\
                               requires[p] = {} /\ not (q in array_union(requires)))(
    fund[q] -> fund[p])
endif;

solve :: bool_search(fund, input_order, indomain_max)
  maximize sum(p in Project)(benefit[p] * fund[p]);
