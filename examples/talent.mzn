% Talent scheduling (CSPLib problem 39): order the scenes so that the least is paid to actors who
% wait on location between their first and last scenes.
include "inverse.mzn";

int: scenes;
int: actors;
set of int: Scene = 1..scenes;
set of int: Position = 1..scenes;
set of int: Actor = 1..actors;
array[Actor] of set of Scene: plays;
array[Actor] of int: fee;    % per day
array[Scene] of int: days;
opt bool: manual;            % -D manual=true adds dominance constraints after Chu and Stuckey

array[Scene] of var Position: position;
array[Position] of var Scene: scene;
constraint inverse(position, scene);

array[Actor] of var Position: arrives = [min(s in plays[a])(position[s]) | a in Actor];
array[Actor] of var Position: leaves = [max(s in plays[a])(position[s]) | a in Actor];

% Swapping two consecutive scenes must not save money; where it is free, the lower comes first.
constraint if manual default false then
  forall(i, j in Scene where i != j)(
    let {
      var int: saving =
        sum(a in Actor where i in plays[a] /\ not (j in plays[a]))(
          fee[a] * days[j] * ((leaves[a] > position[i]) - (arrives[a] < position[i]))) +
        sum(a in Actor where j in plays[a] /\ not (i in plays[a]))(
          fee[a] * days[i] * ((arrives[a] < position[j]) - (leaves[a] > position[j])));
    } in position[j] = position[i] + 1 -> saving < bool2int(i < j))
endif;

solve :: int_search(scene, input_order, indomain_min)
  minimize sum(a in Actor, s in Scene diff plays[a])(
    fee[a] * days[s] * (arrives[a] < position[s] /\ position[s] < leaves[a]));
