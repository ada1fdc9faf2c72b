enum Item;
array[Item] of int: value;
array[Item] of int: weight;
int: capacity;

array[Item] of var bool: take;
constraint sum(i in Item)(weight[i] * take[i]) <= capacity;
solve maximize sum(i in Item)(value[i] * take[i]);
