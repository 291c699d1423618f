/* The C interface, from C. */
#include <polyclone/polyclone.h>
#include <stdio.h>
#include <string.h>

static int checks, failures;

#define CHECK(condition) check((condition), #condition, __LINE__)
static void check(int holds, const char* text, int line) {
  ++checks;
  if (holds) return;
  ++failures;
  printf("line %d: %s\n", line, text);
}

enum { any = POLYCLONE_ANY };

static polyclone_closure* three_pairs(const char* operation) {
  const int rows[3][3] = {{1, 1, 0}, {0, 1, 1}, {1, 0, 1}};
  polyclone_closure* closure = polyclone_init(3);
  for (int row = 0; row < 3; ++row) CHECK(polyclone_add_row(closure, rows[row]) == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "op", operation) == POLYCLONE_OK);
  return closure;
}

static int counts(polyclone_closure* closure, const int* partial, const char* expected) {
  const char* digits = "";
  return polyclone_count(closure, partial, &digits) == POLYCLONE_OK &&
         strcmp(digits, expected) == 0;
}

static void test_queries(void) {
  polyclone_closure* closure = three_pairs("xor");
  int vector[3], partial[3] = {1, 0, any}, seen = 0;
  CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK);
  while (polyclone_next(closure, vector) == POLYCLONE_YES)
    seen += 1 << (4 * vector[0] + 2 * vector[1] + vector[2]);
  CHECK(seen == (1 << 0 | 1 << 3 | 1 << 5 | 1 << 6));
  CHECK(polyclone_next(closure, vector) == POLYCLONE_NO);
  CHECK(counts(closure, NULL, "4") && counts(closure, partial, "1"));
  CHECK(polyclone_propagate(closure, partial) == POLYCLONE_YES && partial[2] == 1);
  CHECK(polyclone_member(closure, partial) == POLYCLONE_YES);
  partial[1] = 1;
  CHECK(polyclone_member(closure, partial) == POLYCLONE_NO);
  CHECK(polyclone_propagate(closure, partial) == POLYCLONE_NO);
  CHECK(polyclone_add_row(closure, partial) == POLYCLONE_OK && counts(closure, NULL, "8"));
  CHECK(polyclone_set(closure, "select", "minimal") == POLYCLONE_OK && counts(closure, NULL, "3"));
  polyclone_release(closure);
}

/* Evaluates streamed clauses under all values of variables 5 to 7 at once, one per bit. */
static unsigned models = 0xFF, clause;
static void evaluate(void* unused, int literal) {
  const unsigned values[3] = {0xF0, 0xCC, 0xAA};
  (void)unused;
  if (literal == 0) models &= clause;
  clause = literal == 0 ? 0 : clause | (literal > 0 ? values[literal - 5] : ~values[-literal - 5]);
}

static void test_clauses(void) {
  polyclone_closure* closure = three_pairs("maj");
  const int literals[3] = {5, 6, 7};
  int last = 7;
  CHECK(polyclone_clauses(closure, literals, &last, NULL, evaluate) == POLYCLONE_OK);
  CHECK(models == (1 << 3 | 1 << 5 | 1 << 6 | 1 << 7) && last == 7);
  last = 6;
  CHECK(polyclone_clauses(closure, literals, &last, NULL, evaluate) == POLYCLONE_BAD_INPUT);
  polyclone_release(closure);
}

static int after_a_while(void* calls) { return ++*(int*)calls > 20; }

static void test_termination(void) {
  int row[70], calls = 0, code = 0;
  polyclone_closure* closure = polyclone_init(70);
  for (int column = 0; column < 70; ++column) row[column] = any;
  CHECK(polyclone_add_row(closure, row) == POLYCLONE_OK);
  polyclone_set_terminate(closure, &calls, after_a_while);
  CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK);
  while ((code = polyclone_next(closure, row)) == POLYCLONE_YES) continue;
  CHECK(code == POLYCLONE_TERMINATED);
  CHECK(polyclone_next(closure, row) == POLYCLONE_BAD_INPUT);
  polyclone_set_terminate(closure, NULL, NULL);
  CHECK(counts(closure, NULL, "1180591620717411303424"));
  CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK &&
        polyclone_next(closure, row) == POLYCLONE_YES);
  polyclone_release(closure);
}

static void test_errors(void) {
  polyclone_closure* closure = three_pairs("and");
  const int too_large[3] = {0, 2, 0}, no_value[3] = {0, -7, 0};
  CHECK(polyclone_set(closure, "clone", "Z9") == POLYCLONE_BAD_INPUT);
  CHECK(strstr(polyclone_error(closure), "Z9") != NULL);
  CHECK(polyclone_set(closure, "colour", "red") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "threads", "0") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "op", NULL) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_add_row(closure, no_value) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_add_row(closure, too_large) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "domain", "3") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_member(closure, too_large) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_member(NULL, too_large) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_init((size_t)-1) == NULL);
  CHECK(counts(closure, NULL, "7"));
  polyclone_release(closure);
}

static void test_bounds(void) {
  const int row[3] = {1, 1, 0};
  polyclone_closure* closure = three_pairs("and");
  polyclone_propagator* propagator = NULL;
  int vector[3], partial[3] = {1, any, any};
  size_t support = 0, count = 0;
  const size_t* rows = NULL;
  CHECK(polyclone_set(closure, "min-support", "50%") == POLYCLONE_OK && counts(closure, NULL, "4"));
  CHECK(polyclone_propagate(closure, partial) == POLYCLONE_YES && !partial[1] && !partial[2]);
  CHECK(polyclone_add_row(closure, row) == POLYCLONE_OK && counts(closure, NULL, "5"));
  CHECK(polyclone_add_row(closure, row) == POLYCLONE_OK && counts(closure, NULL, "4"));
  CHECK(polyclone_set(closure, "min-support", "0.05") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "min-support", "") == POLYCLONE_OK && counts(closure, NULL, "7"));
  CHECK(polyclone_set(closure, "max-size", "1") == POLYCLONE_OK && counts(closure, NULL, "4"));
  CHECK(polyclone_propagate(closure, partial) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_propagator_init(closure, &propagator) == POLYCLONE_BAD_INPUT && !propagator);
  CHECK(polyclone_set(closure, "max-size", "-1") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "max-size", "") == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "min-size", "2") == POLYCLONE_OK && counts(closure, NULL, "3"));

  CHECK(polyclone_set(closure, "order", "best") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "order", "support") == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "limit", "1") == POLYCLONE_OK);
  CHECK(polyclone_support(closure, &support) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "show", "size") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "show", "support,rows") == POLYCLONE_OK);
  CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK);
  CHECK(polyclone_support(closure, &support) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_next(closure, vector) == POLYCLONE_YES && !memcmp(vector, row, sizeof row));
  CHECK(polyclone_support(closure, &support) == POLYCLONE_OK && support == 3);
  CHECK(polyclone_rows(closure, &rows, &count) == POLYCLONE_OK && count == 3 && rows[0] == 0 &&
        rows[1] == 3 && rows[2] == 4);
  CHECK(polyclone_next(closure, vector) == POLYCLONE_NO);
  CHECK(polyclone_rows(closure, &rows, &count) == POLYCLONE_BAD_INPUT);
  polyclone_release(closure);

  closure = three_pairs("xor");
  CHECK(polyclone_set(closure, "subsets", "all") == POLYCLONE_OK && counts(closure, NULL, "7"));
  CHECK(polyclone_set(closure, "subsets", "") == POLYCLONE_OK && counts(closure, NULL, "4"));
  CHECK(polyclone_set(closure, "supersets", "1") == POLYCLONE_OK && counts(closure, NULL, "6"));
  polyclone_release(closure);
}

static void test_tasks(void) {
  /* A triangle with a tail, as an adjacency matrix. */
  const int graph[4][4] = {{0, 1, 1, 0}, {1, 0, 1, 0}, {1, 1, 0, 1}, {0, 0, 1, 0}};
  const int triangle[4] = {1, 1, 1, 0}, empty[4] = {0, 0, 0, 0};
  int vector[4], partial[4] = {0, 0, any, 0};
  polyclone_propagator* propagator = NULL;
  polyclone_closure* closure = polyclone_init(4);
  CHECK(polyclone_set(closure, "find", "clique") == POLYCLONE_BAD_INPUT);
  CHECK(strstr(polyclone_error(closure), "'cliques'") != NULL);
  CHECK(polyclone_set(closure, "find", "cliques") == POLYCLONE_OK);
  for (int row = 0; row < 4; ++row) CHECK(polyclone_add_row(closure, graph[row]) == POLYCLONE_OK);
  CHECK(counts(closure, NULL, "2") && polyclone_member(closure, triangle) == POLYCLONE_YES);
  CHECK(polyclone_set(closure, "min-size", "3") == POLYCLONE_OK);
  CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK);
  CHECK(polyclone_next(closure, vector) == POLYCLONE_YES &&
        !memcmp(vector, triangle, sizeof vector));
  CHECK(polyclone_next(closure, vector) == POLYCLONE_NO);
  CHECK(polyclone_set(closure, "min-size", "") == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "find", "independent-sets") == POLYCLONE_OK &&
        counts(closure, NULL, "3"));

  CHECK(polyclone_set(closure, "find", "closed-itemsets") == POLYCLONE_OK);
  CHECK(polyclone_member(closure, empty) == POLYCLONE_NO);
  CHECK(polyclone_propagate(closure, partial) == POLYCLONE_YES && partial[2] == 1);
  CHECK(polyclone_propagator_init(closure, &propagator) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "clone", "E2") == POLYCLONE_OK && !counts(closure, NULL, "7"));
  CHECK(strstr(polyclone_error(closure), "takes no other operations") != NULL);
  CHECK(polyclone_set(closure, "find", "") == POLYCLONE_OK && counts(closure, NULL, "7"));
  polyclone_release(closure);
}

static void test_shards(void) {
  const char* const parts[3] = {"1/3", "2/3", "3/3"};
  int vector[6] = {any, any, any, any, any, any}, seen[64] = {0}, largest = 0;
  polyclone_closure* closure = polyclone_init(6);
  CHECK(polyclone_add_row(closure, vector) == POLYCLONE_OK);
  for (int part = 0; part < 3; ++part) {
    int listed = 0;
    char digits[12];
    CHECK(polyclone_set(closure, "shard", parts[part]) == POLYCLONE_OK);
    CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK);
    for (; polyclone_next(closure, vector) == POLYCLONE_YES; ++listed) {
      int code = 0;
      for (int column = 0; column < 6; ++column) code = 2 * code + vector[column];
      ++seen[code];
    }
    snprintf(digits, sizeof digits, "%d", listed);
    CHECK(counts(closure, NULL, digits));
    if (listed > largest) largest = listed;
  }
  CHECK(largest < 64);
  for (int code = 0; code < 64; ++code) CHECK(seen[code] == 1);
  CHECK(polyclone_set(closure, "shard", "4/3") == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "shard", "") == POLYCLONE_OK && counts(closure, NULL, "64"));
  polyclone_release(closure);
}

static void test_column_lists(void) {
  polyclone_closure* closure = three_pairs("xor");
  polyclone_propagator* propagator = NULL;
  int partial[3] = {any, 0, any};
  CHECK(polyclone_set(closure, "subsets", "all") == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "subsets", "4") == POLYCLONE_BAD_INPUT &&
        counts(closure, NULL, "7"));
  CHECK(polyclone_set(closure, "subsets", "1") == POLYCLONE_OK && counts(closure, NULL, "6"));
  CHECK(polyclone_set(closure, "subsets", "") == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "assume", "1=1") == POLYCLONE_OK && counts(closure, partial, "1"));
  CHECK(polyclone_propagate(closure, partial) == POLYCLONE_YES && partial[0] + partial[2] == 2);
  CHECK(polyclone_propagator_init(closure, &propagator) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "drop", "1") == POLYCLONE_BAD_INPUT);
  CHECK(strstr(polyclone_error(closure), "reading a file") != NULL);
  polyclone_release(closure);
}

static void test_propagator(void) {
  polyclone_closure* closure = three_pairs("xor");
  polyclone_propagator *propagator = NULL, *copy = NULL;
  const int decided[2] = {1, -2}, wrong = -3, unknown = 4, *given = NULL;
  size_t count = 0;
  CHECK(polyclone_propagator_init(closure, &propagator) == POLYCLONE_OK);
  polyclone_release(closure);
  CHECK(polyclone_propagator_push(propagator) == POLYCLONE_OK);
  CHECK(polyclone_propagator_assign(propagator, decided, 2) == POLYCLONE_YES);
  CHECK(polyclone_propagator_inferred(propagator, &given, &count) == POLYCLONE_OK && count == 1 &&
        given[0] == 3);
  CHECK(polyclone_propagator_reason(propagator, 3, &given, &count) == POLYCLONE_OK && count == 3 &&
        given[0] == 3 && given[1] * given[2] == -2 && given[1] + given[2] == 1);
  CHECK(polyclone_propagator_copy(propagator, &copy) == POLYCLONE_OK);
  CHECK(polyclone_propagator_assign(propagator, &wrong, 1) == POLYCLONE_NO);
  CHECK(polyclone_propagator_conflict(propagator, &given, &count) == POLYCLONE_OK && count == 3);
  CHECK(polyclone_propagator_backtrack(propagator, 0) == POLYCLONE_OK);
  CHECK(polyclone_propagator_assign(propagator, NULL, 0) == POLYCLONE_YES);
  CHECK(polyclone_propagator_truth(propagator, 3) == POLYCLONE_OK);
  CHECK(polyclone_propagator_assign(propagator, &unknown, 1) == POLYCLONE_BAD_INPUT);
  CHECK(strstr(polyclone_propagator_error(propagator), "1 to 3") != NULL);
  CHECK(polyclone_propagator_backtrack(propagator, 1) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_propagator_inferred(propagator, NULL, &count) == POLYCLONE_BAD_INPUT);
  polyclone_propagator_release(propagator);
  CHECK(polyclone_propagator_truth(copy, 3) == POLYCLONE_YES);
  CHECK(polyclone_propagator_truth(copy, 2) == POLYCLONE_NO);
  CHECK(polyclone_propagator_push(NULL) == POLYCLONE_BAD_INPUT);
  polyclone_propagator_release(copy);
}

static void test_weights(void) {
  polyclone_closure* closure = three_pairs("xor");
  const int64_t cents[3] = {250, -100, 10};
  const char *expected[3] = {"2.6", "1.5", "0"}, *digits = "";
  int vector[3];
  polyclone_propagator* propagator = NULL;
  CHECK(polyclone_set_weights(closure, cents, 40) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set_weights(closure, cents, 2) == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "min-weight", "-0.5") == POLYCLONE_OK);
  CHECK(counts(closure, NULL, "3"));
  CHECK(polyclone_propagator_init(closure, &propagator) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_weight(closure, &digits) == POLYCLONE_BAD_INPUT);
  CHECK(polyclone_set(closure, "order", "heaviest") == POLYCLONE_OK);
  CHECK(polyclone_set(closure, "show", "weight") == POLYCLONE_OK);
  CHECK(polyclone_enumerate(closure, NULL) == POLYCLONE_OK);
  for (int at = 0; at < 3; ++at) {
    CHECK(polyclone_next(closure, vector) == POLYCLONE_YES);
    CHECK(polyclone_weight(closure, &digits) == POLYCLONE_OK && strcmp(digits, expected[at]) == 0);
  }
  CHECK(polyclone_next(closure, vector) == POLYCLONE_NO);
  CHECK(polyclone_bound(closure, &digits) == POLYCLONE_NO);
  CHECK(polyclone_set_weights(closure, NULL, 0) == POLYCLONE_OK);
  CHECK(polyclone_count(closure, NULL, &digits) == POLYCLONE_BAD_INPUT);
  polyclone_release(closure);
}

static void test_chances_and_side_constraints(void) {
  polyclone_closure* closure = three_pairs("xor");
  const double chances[3] = {0.5, 0.25, 0.5};
  const int first = 1, others[2] = {2, 3};
  const int64_t factors[2] = {3, 1};
  const char* digits = "";
  CHECK(polyclone_set_probabilities(closure, chances) == POLYCLONE_OK);
  CHECK(polyclone_chance(closure, NULL, &digits) == POLYCLONE_OK && strcmp(digits, "0.5") == 0);
  CHECK(polyclone_add_clause(closure, &first, 1) == POLYCLONE_OK);
  CHECK(polyclone_chance(closure, NULL, &digits) == POLYCLONE_OK && strcmp(digits, "0.25") == 0);
  CHECK(polyclone_add_linear(closure, others, factors, 2, 2, 5) == POLYCLONE_OK);
  CHECK(polyclone_chance(closure, NULL, &digits) == POLYCLONE_OK && strcmp(digits, "0.0625") == 0);
  CHECK(polyclone_set_probabilities(closure, NULL) == POLYCLONE_OK);
  CHECK(counts(closure, NULL, "1"));
  CHECK(polyclone_set(closure, "where", "") == POLYCLONE_OK);
  CHECK(counts(closure, NULL, "4"));
  polyclone_release(closure);
}

static int has_polled_enough(void* polls_left) { return --*(int*)polls_left < 0; }

static void test_best_so_far(void) {
  enum { width = 150 };
  polyclone_closure* closure = polyclone_init(width);
  int vector[width], polls_left = 0, given = 0, code = POLYCLONE_OK;
  unsigned state = 1;
  const char* bound = "";
  for (int row = 0; row < 400; ++row) {
    for (int column = 0; column < width; ++column) {
      state = state * 1664525 + 1013904223;
      vector[column] = (state >> 16) % 100 < 85;
    }
    polyclone_add_row(closure, vector);
  }
  polyclone_set(closure, "find", "closed-itemsets");
  polyclone_set(closure, "min-support", "20");
  polyclone_set(closure, "order", "largest");
  polyclone_set(closure, "limit", "1");
  CHECK(polyclone_set(closure, "anytime", "1") == POLYCLONE_OK);
  polyclone_set_terminate(closure, &polls_left, has_polled_enough);
  for (int polls = 1; given == 0 && polls < 1 << 20; polls *= 2) {
    polls_left = polls;
    code = polyclone_enumerate(closure, NULL);
    while (code >= 0 && (code = polyclone_next(closure, vector)) == POLYCLONE_YES) ++given;
  }
  CHECK(given == 1 && code == POLYCLONE_TERMINATED);
  CHECK(polyclone_bound(closure, &bound) == POLYCLONE_YES && strlen(bound) > 1);
  polyclone_release(closure);
}

int main(void) {
  test_best_so_far();
  test_weights();
  test_chances_and_side_constraints();
  test_bounds();
  test_tasks();
  test_shards();
  test_column_lists();
  test_propagator();
  test_queries();
  test_clauses();
  test_termination();
  test_errors();
  printf("%d passed, %d failed\n", checks - failures, failures);
  return failures != 0;
}
