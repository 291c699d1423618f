#pragma once

#include "formats/read/sheets/csv_records.hpp"
#include "formats/read/sheets/frame/frame.hpp"

namespace polyclone {

/// The file's records, cut by the mark that it declares, or else by the one that suits the body.
Records cut_records(const Reading& reading, Body body);

}  // namespace polyclone
