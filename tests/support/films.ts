import { succeed } from "../../scripts/rig/program.ts";

export const FILM_SECONDS = 1200;
export const CHAPTER_SECONDS = 200;

let film;

/** Twenty minutes of grey, in chapters, with two silent sound tracks and two sets of subtitles. */
async function makeFilm(sandbox) {
  const chapters = Array.from(
    { length: FILM_SECONDS / CHAPTER_SECONDS },
    (_, n) => `[CHAPTER]\nTIMEBASE=1/1\nSTART=${n * CHAPTER_SECONDS}\nEND=${(n + 1) * CHAPTER_SECONDS}\n`,
  );
  sandbox.write("chapters", `;FFMETADATA1\n${chapters.join("")}`);
  sandbox.write("words.srt", "1\n00:00:00,000 --> 00:00:01,000\nWords\n");
  const command = `ffmpeg -v error -f lavfi -i color=gray:s=160x120:r=5:d=${FILM_SECONDS}
    -f lavfi -i anullsrc=r=8000:cl=mono:d=${FILM_SECONDS} -i words.srt -i chapters
    -map 0 -map 1 -map 1 -map 2 -map 2 -map_chapters 3 -c:v mpeg4 -g 5 -c:a flac -c:s srt
    -metadata:s:a:0 language=eng -metadata:s:a:1 language=fra film.mkv`;
  await succeed(command.split(/\s+/), { cwd: sandbox.root });
  return Deno.readFileSync(sandbox.path("film.mkv"));
}

/** Writes a playlist's worth of films, and returns their paths. */
export async function writeFilms(sandbox, count = 3) {
  film ??= await makeFilm(sandbox);
  return Array.from({ length: count }, (_, n) => {
    sandbox.write(`films/${n + 1}.mkv`, film);
    return sandbox.path(`films/${n + 1}.mkv`);
  });
}
