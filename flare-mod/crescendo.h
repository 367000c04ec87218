/* Crescendo's C API, for a FLARE fork to call. It needs only C89 or C++98. docs/embedding.md says where each
 * call goes, and crescendo_flare.hpp makes that a few lines. Make all calls from the game's thread. None
 * throws or ends the program, and each takes NULL for a plugin that did not open. */
#ifndef CRESCENDO_H
#define CRESCENDO_H

#define CRESCENDO_API_VERSION 3

#if defined(_WIN32) && defined(CRESCENDO_BUILDING)
#define CRESCENDO_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define CRESCENDO_API __attribute__((visibility("default")))
#else
#define CRESCENDO_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

struct SDL_Renderer;
union SDL_Event;
typedef struct crescendo_plugin crescendo_plugin;

/* The CRESCENDO_API_VERSION of the library. */
CRESCENDO_API int crescendo_api_version(void);

/* Call before the game reads its mods. Runs and logs are kept in the folder `home`, where an optional
 * launch.json chooses the design. `mod` is the folder of a mod that the game loads last, which this writes.
 * `data` holds the game's installed mods/, or is NULL to look in the usual places. Saves that a crash cut
 * short are restored in here. Gives NULL if it fails. */
CRESCENDO_API crescendo_plugin* crescendo_open_game(const char* home, const char* mod, const char* data);

/* Ends the log of the run in play with `outcome`, or "quit" if that is NULL, and frees the plugin. */
CRESCENDO_API void crescendo_close(crescendo_plugin* plugin, const char* outcome);

/* Why the plugin's last call failed or, given NULL, why crescendo_open_game did. Empty if nothing has. */
CRESCENDO_API const char* crescendo_error(const crescendo_plugin* plugin);

/* Call for each text file that the game is about to read. If the result is not NULL, read that text in
 * place of the file. It lasts until the next call. Checkpoints happen in here, and a floor's map may
 * not be written until it is asked for. */
CRESCENDO_API const char* crescendo_answer(crescendo_plugin* plugin, const char* path);

/* Call with the text of each error that the game is about to log. If the result is not 0, it was a signal to
 * the plugin, and should not be logged. */
CRESCENDO_API int crescendo_hear(crescendo_plugin* plugin, const char* message);

/* Call before the game overwrites a hero's avatar.txt. The plugin keeps the old save, and reads the new one
 * at checkpoints to size encounters. */
CRESCENDO_API void crescendo_before_save(crescendo_plugin* plugin, const char* path);

/* Call for each event from SDL_PollEvent. If the result is not 0, the overlay has taken that key, click or
 * gamepad button, and the game should ignore it. A call with NULL in each frame lets checkpoints start
 * sooner. */
CRESCENDO_API int crescendo_event(crescendo_plugin* plugin, const union SDL_Event* event);

/* In place of crescendo_event, for keys alone: call for each that goes down, with its SDL_Keycode. If the
 * result is not 0, the game should ignore it, with its repeats and its release. */
CRESCENDO_API int crescendo_key(crescendo_plugin* plugin, int key);

/* Call just before SDL_RenderPresent, to draw the overlay. The renderer's state is left as it was. */
CRESCENDO_API void crescendo_draw(crescendo_plugin* plugin, struct SDL_Renderer* renderer);

/* Call before SDL_DestroyRenderer. */
CRESCENDO_API void crescendo_release_renderer(crescendo_plugin* plugin);

#ifdef __cplusplus
}
#endif

#endif
