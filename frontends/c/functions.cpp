// The C functions on a closure.
#include <algorithm>
#include <climits>

#include "handle.hpp"
#include "polyclone/tasks.hpp"

using namespace polyclone;
using namespace polyclone::c;

const char* polyclone_version() { return version().data(); }

polyclone_closure* polyclone_init(size_t columns) {
  try {
    return new polyclone_closure(columns);
  } catch (const std::exception&) {
    return nullptr;
  }
}

void polyclone_release(polyclone_closure* closure) { delete closure; }

const char* polyclone_error(const polyclone_closure* closure) { return message_of(closure); }

int polyclone_add_row(polyclone_closure* closure, const int* row) {
  return boundary(closure, row != nullptr, [&] { return closure->add_row(row), POLYCLONE_OK; });
}

int polyclone_set(polyclone_closure* closure, const char* option, const char* value) {
  return boundary(closure, option != nullptr && value != nullptr,
                  [&] { return closure->set(option, value), POLYCLONE_OK; });
}

int polyclone_set_weights(polyclone_closure* closure, const int64_t* units, unsigned places) {
  return boundary(closure, true, [&] { return closure->set_weights(units, places), POLYCLONE_OK; });
}

int polyclone_set_probabilities(polyclone_closure* closure, const double* probabilities) {
  return boundary(closure, true, [&] {
    closure->set("probabilities", "");
    if (probabilities != nullptr)
      closure->given.options.probabilities.assign(probabilities,
                                                  probabilities + closure->rows.width());
    return POLYCLONE_OK;
  });
}

int polyclone_add_clause(polyclone_closure* closure, const int* literals, size_t count) {
  return boundary(closure, count == 0 || literals != nullptr, [&] {
    std::vector<int> clause(literals, literals + count);
    if (std::ranges::count(clause, 0) != 0) throw InputError("0 is no literal");
    clause.push_back(0);
    return closure->add_constraint({.clauses = std::move(clause)}), POLYCLONE_OK;
  });
}

int polyclone_add_linear(polyclone_closure* closure, const int* literals, const int64_t* factors,
                         size_t count, int64_t least, int64_t most) {
  return boundary(closure, count == 0 || (literals != nullptr && factors != nullptr), [&] {
    Comparison comparison{.least = least, .most = most};
    for (size_t at = 0; at < count; ++at) comparison.terms.push_back({factors[at], literals[at]});
    return closure->add_constraint({.comparisons = {std::move(comparison)}}), POLYCLONE_OK;
  });
}

void polyclone_set_terminate(polyclone_closure* closure, void* state, int (*terminate)(void*)) {
  if (closure != nullptr) closure->set_terminate(state, terminate);
}

int polyclone_enumerate(polyclone_closure* closure, const int* partial) {
  return boundary(closure, true, [&] {
    closure->position.reset();
    closure->bound.clear();
    closure->results.reset();
    closure->results = closure->compiled().enumerate(closure->options_with(partial));
    return POLYCLONE_OK;
  });
}

int polyclone_next(polyclone_closure* closure, int* vector) {
  return boundary(closure, vector != nullptr, [&] {
    if (!closure->results)
      throw InputError("no enumeration is running", "call polyclone_enumerate first");
    auto& position = closure->position;
    try {
      if (!position) {
        position = closure->results->begin();
      } else if (*position != Results::end()) {
        ++*position;
      }
    } catch (...) {
      if (const auto& bound = closure->results->outcome().bound)
        closure->bound = bound->to_string();
      closure->results.reset();  // so that a later call cannot report the broken run as complete
      throw;
    }
    if (*position == Results::end()) return POLYCLONE_NO;
    const Row row = **position;
    for (std::size_t column = 0, end = row.size(); column < end; ++column)
      vector[column] = static_cast<int>(row[column]);
    return POLYCLONE_YES;
  });
}

int polyclone_support(polyclone_closure* closure, size_t* support) {
  return boundary(closure, support != nullptr, [&] {
    *support = closure->last_result(closure->given.options.show.support, "support").frequency();
    return POLYCLONE_OK;
  });
}

int polyclone_rows(polyclone_closure* closure, const size_t** rows, size_t* count) {
  return boundary(closure, rows != nullptr && count != nullptr, [&] {
    closure->holders = closure->last_result(closure->given.options.show.rows, "rows").holders();
    *rows = closure->holders.data();
    *count = closure->holders.size();
    return POLYCLONE_OK;
  });
}

int polyclone_weight(polyclone_closure* closure, const char** digits) {
  return boundary(closure, digits != nullptr, [&] {
    const Row row = closure->last_result(closure->given.options.show.weight, "weight");
    closure->weight = row.weight().to_string();
    *digits = closure->weight.c_str();
    return POLYCLONE_OK;
  });
}

int polyclone_bound(polyclone_closure* closure, const char** digits) {
  return boundary(closure, digits != nullptr, [&] {
    if (closure->bound.empty()) return POLYCLONE_NO;
    *digits = closure->bound.c_str();
    return POLYCLONE_YES;
  });
}

int polyclone_count(polyclone_closure* closure, const int* partial, const char** digits) {
  return boundary(closure, digits != nullptr, [&] {
    closure->digits = closure->compiled().count(closure->options_with(partial)).to_string();
    *digits = closure->digits.c_str();
    return POLYCLONE_OK;
  });
}

int polyclone_chance(polyclone_closure* closure, const int* partial, const char** digits) {
  return boundary(closure, digits != nullptr, [&] {
    closure->digits = closure->compiled().chance(closure->options_with(partial)).to_string();
    *digits = closure->digits.c_str();
    return POLYCLONE_OK;
  });
}

int polyclone_member(polyclone_closure* closure, const int* vector) {
  return boundary(closure, vector != nullptr, [&] {
    Vector values;
    for (const Cell cell : closure->cells_of(vector)) values.push_back(cell.value);
    if (values.size() != closure->rows.width()) {
      throw InputError("the vector has a column that is not fixed", "use polyclone_propagate");
    }
    return closure->compiled().contains(values, closure->options) ? POLYCLONE_YES : POLYCLONE_NO;
  });
}

int polyclone_propagate(polyclone_closure* closure, int* partial) {
  return boundary(closure, partial != nullptr, [&] {
    const auto forced = propagate(closure->compiled(), closure->options_with(partial));
    if (!forced) return POLYCLONE_NO;
    for (const Cell cell : *forced) partial[cell.column] = cell.value;
    return POLYCLONE_YES;
  });
}

int polyclone_clauses(polyclone_closure* closure, const int* literals, int* last_variable,
                      void* solver, void (*add)(void*, int)) {
  return polyclone_clauses_with_rows(closure, literals, nullptr, last_variable, solver, add);
}

int polyclone_clauses_with_rows(polyclone_closure* closure, const int* literals,
                                const int* row_literals, int* last_variable, void* solver,
                                void (*add)(void*, int)) {
  return boundary(closure, literals != nullptr && last_variable != nullptr && add != nullptr, [&] {
    const unsigned domain = closure->given.rules.domain;
    const std::span given(literals, closure->rows.width() * (domain == 2 ? 1 : domain));
    const std::span for_rows(row_literals, row_literals != nullptr ? closure->rows.size() : 0);
    const auto is_beyond = [&](long long literal) { return std::abs(literal) > *last_variable; };
    if (*last_variable < 0 || std::ranges::any_of(given, is_beyond) ||
        std::ranges::any_of(for_rows, is_beyond))
      throw InputError("a literal is beyond the last variable");
    const auto fresh = [&] {
      if (*last_variable == INT_MAX) throw InputError("the variables do not fit an int");
      return ++*last_variable;
    };
    const auto add_clause = [&](std::span<const int> clause) {
      for (const int literal : clause) add(solver, literal);
      add(solver, 0);
    };
    closure->compiled().add_clauses(given, for_rows, fresh, add_clause, closure->options);
    return POLYCLONE_OK;
  });
}
