// Exact arithmetic inside the library. Count carries its results to users.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "polyclone/count.hpp"

namespace polyclone {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

Count to_count(const Big& value);
Big to_big(const Count& count);

}  // namespace polyclone
