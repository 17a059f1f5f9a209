/**
 * The strongest spanning tree of a complete graph whose vertices arrive one at a time. As in Sibson's
 * (1973) SLINK, each edge is read once, and the memory follows the vertices.
 */
export class SpanningTree {
  /** Vertex j reaches the later vertex `partners[j]` by a path whose weakest edge is `edges[j]`. */
  private readonly partners: Int32Array;
  private readonly strengths: Float64Array;
  /** The edge between i and j is numbered i·size + j. */
  private readonly edges: Int32Array;
  /** The same for each vertex's best path to the newest. */
  private readonly newEdges: Int32Array;

  constructor(private readonly size: number) {
    this.partners = new Int32Array(size);
    this.strengths = new Float64Array(size).fill(-1);
    this.edges = new Int32Array(size);
    this.newEdges = new Int32Array(size);
  }

  /** Adds vertex i, given the strengths of its edges to those before it, which are overwritten. */
  addVertex(i: number, row: Float64Array): void {
    const { size, partners, strengths, edges, newEdges } = this;
    for (let j = 0; j < i; j++) newEdges[j] = i * size + j;
    // Each vertex keeps the stronger of its two paths, and offers the weaker to its old partner.
    for (let j = 0; j < i; j++) {
      const partner = partners[j];
      let weaker = row[j];
      let edge = newEdges[j];
      if (isStronger(weaker, edge, strengths[j], edges[j])) {
        weaker = strengths[j];
        edge = edges[j];
        strengths[j] = row[j];
        edges[j] = newEdges[j];
        partners[j] = i;
      }
      if (isStronger(weaker, edge, row[partner], newEdges[partner])) {
        row[partner] = weaker;
        newEdges[partner] = edge;
      }
    }
  }

  /**
   * The vertices as Prim's algorithm reaches them from the last, each with the strength of the edge
   * that does. They are listed in reverse, so that leaves come first.
   */
  primOrder(): { order: number[]; links: number[] } {
    const { size, strengths, edges } = this;
    const incident: { vertex: number; link: number }[][] = [];
    for (let j = 0; j < size; j++) incident.push([]);
    for (let k = 0; k < size - 1; k++) {
      const [i, j] = [Math.floor(edges[k] / size), edges[k] % size];
      incident[i].push({ vertex: j, link: strengths[k] });
      incident[j].push({ vertex: i, link: strengths[k] });
    }
    const order: number[] = [];
    const links: number[] = [];
    const frontier = [{ vertex: size - 1, link: 0 }];
    while (frontier.length > 0) {
      let best = 0;
      for (let k = 1; k < frontier.length; k++)
        if (frontier[k].link > frontier[best].link) best = k;
      const { vertex, link } = frontier[best];
      frontier[best] = frontier[frontier.length - 1];
      frontier.pop();
      order.push(vertex);
      links.push(link);
      // A vertex that has been reached has no edges left.
      for (const edge of incident[vertex])
        if (incident[edge.vertex].length > 0) frontier.push(edge);
      incident[vertex] = [];
    }
    return { order: order.reverse(), links: links.reverse() };
  }
}

/** Ties go by the edges' numbers. Without a strict order, the edges that are kept could form a cycle. */
function isStronger(
  strength: number,
  edge: number,
  otherStrength: number,
  otherEdge: number,
): boolean {
  return strength > otherStrength || (strength === otherStrength && edge < otherEdge);
}
