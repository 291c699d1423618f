// The binary files in which tables come, each with its signature and the way to convert it.
#include <fmt/format.h>

#include "formats/text/source.hpp"

namespace polyclone {
namespace {

using namespace std::string_view_literals;

struct BinaryKind {
  /// How the file starts, and what else it holds.
  std::string_view start, part;
  std::string_view title, remedy;
};

constexpr std::string_view zip_start = "PK\x03\x04";

constexpr BinaryKind binary_kinds[] = {
    {"PAR1", "\0"sv, "a Parquet file",
     "convert it to CSV, as pandas does with read_parquet(FILE).to_csv(NEW, index=False)"},
    {"ARROW1\0"sv, "", "an Arrow or Feather file",
     "convert it to CSV, as pandas does with read_feather(FILE).to_csv(NEW, index=False)"},
    {zip_start, "xl/workbook.", "an Excel workbook (xlsx)",
     "save the sheet as CSV, as pandas does with read_excel(FILE).to_csv(NEW, index=False)"},
    {zip_start, "opendocument.spreadsheet", "an OpenDocument workbook (ods)",
     "save the sheet as CSV"},
    {zip_start, "", "a workbook or a zip archive", "save the sheet as CSV, or unpack the archive"},
    {"\xd0\xcf\x11\xe0", "", "an Excel workbook (xls) or another Office file",
     "save the sheet as CSV"},
    {"SQLite format 3\0"sv, "", "an SQLite database",
     "export a table as CSV, as sqlite3 -csv -header does"},
    {"\x93NUMPY", "", "a NumPy array", "write it as text, with numpy.savetxt(NEW, array, '%d')"},
    {"MATLAB ", "\0\1IM"sv, "a MATLAB file", "write the matrix as CSV, with writematrix"},
    {"\x89HDF\r\n", "", "an HDF5 file", "export the table as CSV"},
    {"X\n\0\0\0"sv, "", "an R object (rds)", "write it as CSV, with write.csv"},
    {"RDX", "\nX\n\0\0\0"sv, "an R workspace", "write the table as CSV, with write.csv"},
};

}  // namespace

void refuse_binary(std::string_view bytes) {
  for (const auto& [start, part, title, remedy] : binary_kinds) {
    if (bytes.starts_with(start) && bytes.find(part) != std::string_view::npos)
      throw InputError(fmt::format("this is {}", title), std::string(remedy));
  }
}

}  // namespace polyclone
