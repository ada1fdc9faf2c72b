/* table, restated exactly as a test for a row. Where no two rows agree on all columns but one, as
 * in a table of costs, that column is a lookup by the others: the rows (1, 5) and (3, 8) for [x, c]
 * give c = [5, _, 8][x]. The others are still required to form a row, here x in {1, 3}, so the
 * filling of a cell without one is never read in a solution. */
#include "core/model/predicates/rules.h"

#include <assert.h>

enum { MAX_KEY_COLUMNS = 3, MAX_CELLS_PER_ROW = 16 };

/* The key columns as the axes of a dense array. */
typedef struct {
  uint32_t width, row_count, result;
  const fz_expr *entries;
  db_range extent[MAX_KEY_COLUMNS + 1];
  int64_t stride[MAX_KEY_COLUMNS + 1], cell_count;
} grid;

static int64_t entry(const grid *table, uint32_t row, uint32_t column) {
  return table->entries[(size_t)row * table->width + column].integer;
}

static bool lay_out(const db_reading *reading, uint32_t result, grid *table) {
  uint32_t width = reading->args[0].count;
  *table = (grid){width, reading->args[1].count / width, result, reading->args[1].items,
                  .cell_count = 1};
  if (width < 2 || width > MAX_KEY_COLUMNS + 1 || !table->row_count)
    return false;
  for (uint32_t column = width; column-- > 0;) {
    db_range *extent = &table->extent[column];
    *extent = db_point(entry(table, 0, column));
    for (uint32_t row = 1; row < table->row_count; row++)
      *extent = db_hull(*extent, db_point(entry(table, row, column)));
    table->stride[column] = column == result ? 0 : table->cell_count;
    if (column != result)
      table->cell_count = db_saturated_product(table->cell_count, extent->hi - extent->lo + 1);
  }
  return table->cell_count <= (int64_t)table->row_count * MAX_CELLS_PER_ROW;
}

/* Cells without a row get the least result. NULL if two rows share a cell. */
static int64_t *fill_cells(db_pool *pool, const grid *table) {
  int64_t *cells = DB_NEW(pool, int64_t, (size_t)table->cell_count);
  for (int64_t i = 0; i < table->cell_count; i++)
    cells[i] = DB_UNKNOWN;
  for (uint32_t row = 0; row < table->row_count; row++) {
    int64_t cell = 0;
    for (uint32_t column = 0; column < table->width; column++)
      cell += table->stride[column] * (entry(table, row, column) - table->extent[column].lo);
    if (cells[cell] != DB_UNKNOWN) {
      db_release(cells);
      return NULL;
    }
    cells[cell] = entry(table, row, table->result);
  }
  for (int64_t i = 0; i < table->cell_count; i++)
    cells[i] = db_max(cells[i], table->extent[table->result].lo);
  return cells;
}

const fz_expr *db_dependent_column(db_translator *translator, const db_reading *reading) {
  const fz_expr *columns = reading->args[0].items, *best = NULL;
  for (uint32_t column = reading->args[0].count; column-- > 0;) {
    grid table;
    if (columns[column].kind != FZ_VARIABLE || !lay_out(reading, column, &table))
      continue;
    bool searched = translator->hints[columns[column].variable].rank != DB_NONE;
    if (best && (searched || translator->hints[best->variable].rank == DB_NONE))
      continue;
    int64_t *cells = fill_cells(translator->scratch, &table);
    best = cells ? &columns[column] : best;
    db_release(cells);
  }
  return best;
}

typedef struct {
  const fz_expr *entries;
  uint32_t width, left_out;
} row_view;

static int by_entries(const void *left, const void *right) {
  const row_view *a = left, *b = right;
  for (uint32_t i = 0; i < a->width; i++)
    if (i != a->left_out && a->entries[i].integer != b->entries[i].integer)
      return DB_COMPARE(a->entries[i].integer, b->entries[i].integer);
  return 0;
}

/* The table without one of its columns, or whole for DB_NONE. */
static db_id projection(db_translator *translator, const db_reading *reading, uint32_t left_out) {
  db_builder *builder = translator->builder;
  uint32_t width = reading->args[0].count, row_count = reading->args[1].count / width;
  row_view *rows = DB_NEW(translator->scratch, row_view, row_count);
  for (uint32_t row = 0; row < row_count; row++)
    rows[row] = (row_view){reading->args[1].items + (size_t)row * width, width, left_out};
  db_sort(rows, row_count, sizeof *rows, by_entries);
  uint32_t mark = db_args_begin(builder);
  for (uint32_t i = 0; i < width; i++)
    if (i != left_out)
      db_args_add(builder, db_term_of(translator, &reading->args[0].items[i]));
  builder->numbers.size = 0;
  for (uint32_t row = 0; row < row_count; row++)
    for (uint32_t i = 0; i < width; i++)
      if (i != left_out)
        DB_PUSH(builder->scratch, builder->numbers, rows[row].entries[i].integer);
  db_release(rows);
  return db_args_end(builder, mark,
                     (db_term){.op = DB_TABLE,
                               .numbers = builder->numbers.at,
                               .number_count = builder->numbers.size});
}

db_id db_build_table(db_translator *translator, const db_reading *reading) {
  return projection(translator, reading, DB_NONE);
}

void db_define_column(db_translator *translator, const db_reading *reading) {
  db_builder *builder = translator->builder;
  const fz_expr *columns = reading->args[0].items;
  grid table;
  lay_out(reading, (uint32_t)(reading->results - columns), &table);
  if (table.cell_count != table.row_count)
    db_require_between(builder, projection(translator, reading, table.result), db_point(1));
  uint32_t mark = db_sum_begin(builder);
  for (uint32_t i = 0; i < table.width; i++) {
    if (i == table.result)
      continue;
    db_id key = db_term_of(translator, &columns[i]);
    db_require_between(builder, key, table.extent[i]);
    db_sum_add(builder, table.stride[i], db_affine(builder, 1, key, -table.extent[i].lo));
  }
  db_id index = db_sum_end(builder, mark);
  int64_t *cells = fill_cells(translator->scratch, &table);
  assert(cells); /* the other columns determine this one */
  mark = db_args_begin(builder);
  db_args_add(builder, index);
  db_term lookup = {.op = DB_LOOKUP, .numbers = cells, .number_count = (uint32_t)table.cell_count};
  db_define_or_equate(translator, reading->results, db_args_end(builder, mark, lookup));
  db_release(cells);
}
