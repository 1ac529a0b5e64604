/* Draws one texture with SDL_Renderer's defaults.
   usage: sdl2 TEXTURE.rgba TEXELS_X TEXELS_Y SIDE RRGGBB LEFT TOP ZOOM OUT.rgba */
#include <SDL.h>

static int check(int failed) {
    if (failed) {
        SDL_Log("%s", SDL_GetError());
        exit(1);
    }
    return 0;
}

int main(int count, char** words) {
    if (count != 10) return 2;
    const int width = SDL_atoi(words[2]), height = SDL_atoi(words[3]), side = SDL_atoi(words[4]);
    const long background = SDL_strtol(words[5], NULL, 16);
    const float zoom = (float)SDL_atof(words[8]);
    const SDL_FRect place = {(float)SDL_atof(words[6]), (float)SDL_atof(words[7]), width * zoom, height * zoom};

    check(SDL_Init(SDL_INIT_VIDEO));
    SDL_Window* window = SDL_CreateWindow("", 0, 0, side, side, 0);
    SDL_Renderer* renderer = SDL_CreateRenderer(window, -1, SDL_RENDERER_ACCELERATED);
    SDL_Surface* surface = SDL_CreateRGBSurfaceWithFormatFrom(SDL_LoadFile(words[1], NULL), width, height, 32,
                                                              4 * width, SDL_PIXELFORMAT_RGBA32);
    SDL_Texture* texture = SDL_CreateTextureFromSurface(renderer, surface);
    check(texture == NULL);
    SDL_SetRenderDrawColor(renderer, background >> 16, background >> 8 & 255, background & 255, 255);
    SDL_RenderClear(renderer);
    check(SDL_RenderCopyF(renderer, texture, NULL, &place));

    void* pixels = SDL_malloc(4 * side * side);
    check(SDL_RenderReadPixels(renderer, NULL, SDL_PIXELFORMAT_RGBA32, pixels, 4 * side));
    SDL_RWops* file = SDL_RWFromFile(words[9], "wb");
    check(file == NULL || SDL_RWwrite(file, pixels, 4 * side * side, 1) != 1 || SDL_RWclose(file));
    printf("SDL %d.%d.%d\n", SDL_MAJOR_VERSION, SDL_MINOR_VERSION, SDL_PATCHLEVEL);
    return 0;
}
