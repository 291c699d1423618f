polyclone_layer(polyclone_lib ${CMAKE_CURRENT_SOURCE_DIR}
                Boost::iostreams fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml
                polyclone_cadical Threads::Threads)
target_include_directories(polyclone_lib PUBLIC include)
