find_package(benchmark REQUIRED)

add_executable(frame_bench EXCLUDE_FROM_ALL frame.cpp bare_loop.cpp)
target_link_libraries(frame_bench PRIVATE fringe_render fringe_settings benchmark::benchmark)
