// Hints to the system about memory. A refusal is no fault.
#pragma once

#include <cstddef>

namespace polyclone {

/// For lookups that land anywhere: with small pages, most of their time goes into finding the page.
void ask_for_huge_pages(void* memory, std::size_t bytes);

/// Says that this memory is about to be filled, which saves most of its page faults.
void prepare_pages(void* memory, std::size_t bytes);

}  // namespace polyclone
