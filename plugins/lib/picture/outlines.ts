/** The shapes of keys, as SVG paths round the origin. */

export type Direction = readonly [dx: number, dy: number];

/** Between the parts of the ring. */
const SEAM = 0.6;

export function rounded(length: number): number {
  return Math.round(length * 100) / 100;
}

function path(words: TemplateStringsArray, ...lengths: number[]): string {
  return String.raw(words, ...lengths.map(rounded));
}

/** Its corners are round, but for those on the side where it is `joined` to the other half of a rocker. */
export function box(width: number, height: number, radius: number, joined: Direction = [0, 0]): string {
  const corners = [[1, -1], [1, 1], [-1, 1], [-1, -1]] as const;
  return corners.map(([dx, dy], index) => {
    const r = dx === joined[0] || dy === joined[1] ? 0 : Math.min(radius, width / 2, height / 2);
    const [x, y] = [dx * width / 2, dy * height / 2];
    const onLevel = path`${x - dx * r} ${y}`;
    const onUpright = path`${x} ${y - dy * r}`;
    const [from, to] = dx === dy ? [onUpright, onLevel] : [onLevel, onUpright];
    return `${index === 0 ? "M" : "L"}${from}${path`A${r} ${r} 0 0 1 `}${to}`;
  }).join("") + "z";
}

export function disc(diameter: number): string {
  return box(diameter, diameter, diameter / 2);
}

/** The quarter of a ring that lies in a direction. The origin is halfway between its two radii. */
export function quarter(inner: number, outer: number, [dx, dy]: Direction): string {
  const corner = (radius: number, side: number): string => {
    const angle = Math.atan2(dy, dx) + side * (Math.PI / 4 - SEAM / radius);
    const middle = (inner + outer) / 2;
    return path`${radius * Math.cos(angle) - dx * middle} ${radius * Math.sin(angle) - dy * middle}`;
  };
  return `M${corner(outer, -1)}${path`A${outer} ${outer} 0 0 1 `}${corner(outer, 1)}` +
    `L${corner(inner, 1)}${path`A${inner} ${inner} 0 0 0 `}${corner(inner, -1)}z`;
}
