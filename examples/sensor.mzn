% Sensor placement: place a given number of sensors; each customer gets the best service on offer.
int: locations;
int: customers;
int: sensors;
set of int: Location = 1..locations;
set of int: Customer = 1..customers;
array[Location, Customer] of int: service;  % 0 where the customer is out of reach

array[Location] of var 0..1: place;

constraint sum(place) = sensors;

% Use the location that offers the most service first.
array[int] of Location: by_service = arg_sort([-sum(service[l, ..]) | l in Location]);
solve :: int_search([place[l] | l in by_service], input_order, indomain_max)
  maximize sum(c in Customer)(
    max([0] ++ [service[l, c] * place[l] | l in Location where service[l, c] > 0]));
