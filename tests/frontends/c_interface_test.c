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

int main(void) {
  test_queries();
  test_clauses();
  test_termination();
  test_errors();
  printf("%d passed, %d failed\n", checks - failures, failures);
  return failures != 0;
}
