/* Polyclone's C interface. One thread uses a handle at a time, and handles are independent.
 * A vector is an array of one int per column. No function throws, prints or exits. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "polyclone/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct polyclone_closure polyclone_closure;
typedef struct polyclone_propagator polyclone_propagator;

/* What the functions return. After a negative code, polyclone_error() tells the cause, and the
 * handle can still be used. */
#define POLYCLONE_OK 0
#define POLYCLONE_YES 10
#define POLYCLONE_NO 20
#define POLYCLONE_BAD_INPUT (-1)
#define POLYCLONE_TERMINATED (-2)
#define POLYCLONE_OUT_OF_MEMORY (-3)
#define POLYCLONE_FAILED (-4)

/* In a row, a cell that stands for both 0 and 1. In a partial vector, a column that is not fixed.
 */
#define POLYCLONE_ANY (-1)

/* The library's version. */
POLYCLONE_API const char* polyclone_version(void);

/* A closure with no rows and no operations, or NULL if that many columns cannot be had. */
POLYCLONE_API polyclone_closure* polyclone_init(size_t columns);
POLYCLONE_API void polyclone_release(polyclone_closure* closure);

/* The message of the last failed call. */
POLYCLONE_API const char* polyclone_error(const polyclone_closure* closure);

/* These six may be called at any time. They end a running enumeration. */
POLYCLONE_API int polyclone_add_row(polyclone_closure* closure, const int* row);
/* The options are those of 'polyclone enumerate' that shape the problem and its search, without
 * their dashes: "find" (a task, as "cliques"), "clone", "op", "min-support" ("50" or "5%"),
 * "limit", "show" ("support,rows"), "shard" ("3/8") and so on. Columns count from 1, as in "1,4-6".
 * A flag such as "complement" is "0" or "1", and "select" is "all", "minimal" or "maximal". "op",
 * "plugin", "where" and "where-file" add to the earlier ones. Any other value replaces the last,
 * and "" takes it back. Set "domain" first of all, and "algebra" before the rows and the
 * operations. A task on graphs takes the rows as an adjacency matrix. */
POLYCLONE_API int polyclone_set(polyclone_closure* closure, const char* option, const char* value);
/* Column c weighs units[c] / 10^places, so prices in cents have 2 places. This and the option
 * "weights", which names a file, replace each other. NULL takes the weights back. */
POLYCLONE_API int polyclone_set_weights(polyclone_closure* closure, const int64_t* units,
                                        unsigned places);
/* Column c is 1 with the chance probabilities[c]. This and the option "probabilities", which names
 * a file, replace each other. NULL takes them back. */
POLYCLONE_API int polyclone_set_probabilities(polyclone_closure* closure,
                                              const double* probabilities);
/* Side constraints as data. Literal c + 1 says that column c is 1, and its negative that it is 0.
 * The first keeps the results in which some literal holds. The second keeps those in which the
 * factors of the literals that hold sum to `least` or more, and to `most` or less. Setting "where"
 * to "" takes them back too. */
POLYCLONE_API int polyclone_add_clause(polyclone_closure* closure, const int* literals,
                                       size_t count);
POLYCLONE_API int polyclone_add_linear(polyclone_closure* closure, const int* literals,
                                       const int64_t* factors, size_t count, int64_t least,
                                       int64_t most);

/* `terminate` is called regularly, perhaps from other threads but by one at a time. Returning other
 * than 0 stops the running call. NULL removes it. */
POLYCLONE_API void polyclone_set_terminate(polyclone_closure* closure, void* state,
                                           int (*terminate)(void* state));

/* Starts listing the results that agree with a partial vector, or all of them for NULL. */
POLYCLONE_API int polyclone_enumerate(polyclone_closure* closure, const int* partial);
/* YES with the next result in `vector`, or NO when all have been given. */
POLYCLONE_API int polyclone_next(polyclone_closure* closure, int* vector);
/* For that result, if "show" asks for it: how many rows allow all of its ones, and which, rising
 * from 0. The array lasts until the next call of polyclone_rows. */
POLYCLONE_API int polyclone_support(polyclone_closure* closure, size_t* support);
POLYCLONE_API int polyclone_rows(polyclone_closure* closure, const size_t** rows, size_t* count);
/* Likewise its exact weight in decimal, such as "-12.5". The text lasts until the next one. */
POLYCLONE_API int polyclone_weight(polyclone_closure* closure, const char** digits);
/* With "anytime", a terminated enumeration gives the best results so far, and then TERMINATED.
 * After that, this is YES with a number that no other result can beat. Otherwise it is NO. The text
 * lasts until the next enumeration. */
POLYCLONE_API int polyclone_bound(polyclone_closure* closure, const char** digits);

/* The exact number of such results in decimal. The text lasts until the next count. */
POLYCLONE_API int polyclone_count(polyclone_closure* closure, const int* partial,
                                  const char** digits);
/* Likewise the chance of such a result, with 15 digits, as "0.625" or "2.5e-400". */
POLYCLONE_API int polyclone_chance(polyclone_closure* closure, const int* partial,
                                   const char** digits);

/* YES or NO. */
POLYCLONE_API int polyclone_member(polyclone_closure* closure, const int* vector);

/* NO if no member agrees with `partial`. Otherwise YES, and the forced columns are filled in. */
POLYCLONE_API int polyclone_propagate(polyclone_closure* closure, int* partial);

/* Streams clauses for the results to `add`, literal by literal with a 0 after each clause, as
 * ipasir_add takes them. `literals` has one per column, or over a larger domain one per column and
 * value. Further variables are numbered after `*last_variable`, which is kept up to date. */
POLYCLONE_API int polyclone_clauses(polyclone_closure* closure, const int* literals,
                                    int* last_variable, void* solver,
                                    void (*add)(void* solver, int literal));
/* The same. Each of `row_literals`, one per row, is made true just where its row holds the member.
 */
POLYCLONE_API int polyclone_clauses_with_rows(polyclone_closure* closure, const int* literals,
                                              const int* row_literals, int* last_variable,
                                              void* solver, void (*add)(void* solver, int literal));

/* The closure as it is now, as a constraint inside the caller's own search. The new handle outlives
 * the closure's, and has its own errors and terminator. <polyclone/propagator.hpp> says what each
 * call guarantees. Over two values, literal c + 1 says that column c, from 0, is 1, and its
 * negative that it is 0. Otherwise c * domain + v + 1 says that column c has the value v. */
POLYCLONE_API int polyclone_propagator_init(polyclone_closure* closure,
                                            polyclone_propagator** made);
/* A copy has the same levels, and no terminator. */
POLYCLONE_API int polyclone_propagator_copy(polyclone_propagator* propagator,
                                            polyclone_propagator** made);
POLYCLONE_API void polyclone_propagator_release(polyclone_propagator* propagator);
POLYCLONE_API const char* polyclone_propagator_error(const polyclone_propagator* propagator);
POLYCLONE_API void polyclone_propagator_set_terminate(polyclone_propagator* propagator, void* state,
                                                      int (*terminate)(void* state));

/* Makes the literals true. YES if a member is left. Otherwise NO, until this level is undone. */
POLYCLONE_API int polyclone_propagator_assign(polyclone_propagator* propagator, const int* literals,
                                              size_t count);
/* YES if the literal was assigned or follows, NO if its negative was or does, and else OK. */
POLYCLONE_API int polyclone_propagator_truth(polyclone_propagator* propagator, int literal);

/* Opens a new level, and returns to an earlier one. The first is 0. */
POLYCLONE_API int polyclone_propagator_push(polyclone_propagator* propagator);
POLYCLONE_API int polyclone_propagator_backtrack(polyclone_propagator* propagator, size_t level);

/* The literals that follow and were not given yet. The array lasts until this is called again. */
POLYCLONE_API int polyclone_propagator_inferred(polyclone_propagator* propagator,
                                                const int** literals, size_t* count);
/* Clauses that every member satisfies: for an inferred literal, which comes first, and for a
 * failure. The array lasts until either is called again. */
POLYCLONE_API int polyclone_propagator_reason(polyclone_propagator* propagator, int literal,
                                              const int** clause, size_t* count);
POLYCLONE_API int polyclone_propagator_conflict(polyclone_propagator* propagator,
                                                const int** clause, size_t* count);

#ifdef __cplusplus
}
#endif
