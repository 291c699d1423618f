// How the options are stored that take more than a line of the table.
#pragma once

#include "settings/value.hpp"

namespace polyclone {

/// For "header" and "no-header".
void store_header(Settings& to, const SettingValue& value, bool header);
/// For "checks" and "generators".
void store_code_rows(Settings& to, const SettingValue& value, CodeRows rows);
/// For "minimal" and "maximal".
void store_selection(Settings& to, const SettingValue& value, Select select);

void store_domain(Settings& to, const SettingValue& value);
void store_algebra_name(Settings& to, const SettingValue& value);
void store_algebra(Settings& to, const SettingValue& value);
void store_operation(Settings& to, const SettingValue& value);
void store_show(Settings& to, const SettingValue& value);
void store_confidence(Settings& to, const SettingValue& value);
void store_weights(Settings& to, const SettingValue& value);
void store_shard(Settings& to, const SettingValue& value);

void complete_algebra_name(Settings& to, const SettingValue& value);
void complete_support(Settings& to, const SettingValue& value);
void complete_weights(Settings& to, const SettingValue& value);

}  // namespace polyclone
