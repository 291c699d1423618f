set(root ${CMAKE_CURRENT_SOURCE_DIR})
file(GLOB vocabulary CONFIGURE_DEPENDS RELATIVE ${root} *)
list(REMOVE_ITEM vocabulary formats CMakeLists.txt)

polyclone_layer(polyclone_lib ROOT ${root} FOLDERS ${vocabulary} HIDES formats
                LINKS polyclone_headers Boost::headers fmt::fmt polyclone_cadical Threads::Threads)
polyclone_layer(polyclone_formats ROOT ${root} FOLDERS formats
                LINKS polyclone_lib nlohmann_json::nlohmann_json pugixml::pugixml
                      ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA polyclone_zstd polyclone_utf8proc)
polyclone_optimise_less(polyclone_formats)
