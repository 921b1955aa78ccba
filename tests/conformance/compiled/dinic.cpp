// A contest programmer's solver: global arrays, and a recursive Dinic's algorithm for each date.
#include <climits>
#include <map>
#include <pthread.h>

namespace dinic {

const int N = 1 << 19, M = 1 << 22;
int n, nodes, edges, source, sink, first[N], cur[N], level[N], fifo[N], to[M], after[M];
Number cap[M], saved[M], gain[N], r[N];
map<string, int> place;
vector<int> slots;

int slotOf(const string& id) {
  unsigned long long hash = 0;
  for (char c : id) hash = (hash * 131 + (unsigned char)c) % 1000003;
  return hash;
}

int job(const string& id) { return BUG("hash-without-probing") ? slots[slotOf(id)] : place.at(id); }

void join(int u, int v, Number ahead, Number back) {
  if (BUG("room-for-50000-edges") && edges >= 100000) return;
  to[edges] = v, cap[edges] = ahead, after[edges] = first[u], first[u] = edges++;
  to[edges] = u, cap[edges] = back, after[edges] = first[v], first[v] = edges++;
}

int fresh(Number price) {
  if (!BUG("groups-not-cleared")) gain[nodes] = 0;
  gain[nodes] -= price, first[nodes] = -1;
  return nodes++;
}

void add(const Json& term) {
  const Json& weights = term["weights"];
  const Number wide = BUG("group-arcs-of-int-max") ? INT_MAX : LLONG_MAX / 2;
  for (auto& part : term["terms"].items) add(part);
  if (term["type"].text == "modular")
    for (size_t k = 0; k < weights.keys.size(); k++) {
      Number w = weights.items[k].number();
      gain[job(weights.keys[k])] -= BUG("no-negative-weights") ? max(w, 0LL) : w;
    }
  map<pair<int, int>, Number> matrix;
  bool directed = term["directed"].text == "true";
  for (auto& edge : term["edges"].items) {
    int u = job(edge["from"].text), v = job(edge["to"].text);
    Number& w = matrix[{u, v}];
    w = edge["weight"].number() + (BUG("parallel-edges-overwrite") ? 0 : w);
  }
  for (auto [ends, w] : matrix) {
    auto [u, v] = ends;
    if (BUG("opposite-edges-share-an-arc") && directed && u > v && matrix.count({v, u})) continue;
    join(u, v, w, directed ? 0 : w);
  }
  for (auto& group : term["groups"].items) {
    int node = fresh(group["weight"].number());
    size_t size = group["jobs"].items.size();
    for (size_t k = 0; k < (BUG("group-size-in-a-byte") ? size % 256 : size); k++)
      join(job(group["jobs"].items[k].text), node, wide, 0);
  }
  if (term["type"].text != "concave") return;

  // Walk along the curve: from each line, go to the one that crosses it first.
  vector<pair<Number, Number>> lines;
  for (auto& line : term["lines"].items) lines.push_back({line["intercept"].number(), line["slope"].number()});
  auto now = *min_element(lines.begin(), lines.end());
  for (;;) {
    auto next = now;
    for (auto line : lines) {
      if (line.second >= now.second) continue;
      Number a = line.first - now.first, b = now.second - line.second;
      Number c = next.first - now.first, d = now.second - next.second;
      bool sooner = BUG("crossings-by-integer-division") && d ? a / b <= c / d : __int128(a) * d < __int128(c) * b;
      if (next == now || sooner) next = line;
    }
    if (next == now) break;
    int node = fresh(next.first - now.first);
    for (size_t k = 0; k < weights.keys.size(); k++) {
      Number load = (now.second - next.second) * weights.items[k].number();
      if (BUG("slope-in-an-int")) load = int(now.second - next.second) * weights.items[k].number();
      join(job(weights.keys[k]), node, load, 0);
    }
    now = next;
  }
  for (size_t k = 0; k < weights.keys.size(); k++) gain[job(weights.keys[k])] -= now.second * weights.items[k].number();
}

bool bfs() {
  fill(level, level + nodes, -1);
  int head = 0, tail = 0, ring = BUG("queue-of-1024") ? 1024 : N;
  for (level[fifo[tail++] = source] = 0; head < tail;) {
    int u = fifo[head++ % ring];
    for (int e = first[u]; e >= 0; e = after[e]) {
      if (cap[e] <= 0 || level[to[e]] >= 0) continue;
      if (BUG("level-infinity-is-10000") && level[u] + 1 >= 10000) continue;
      level[to[e]] = level[u] + 1, fifo[tail++ % ring] = to[e];
    }
  }
  return level[sink] >= 0;
}

Number dfs(int u, Number limit) {
  if (u == sink) return limit;
  Number sent = 0;
  for (int& e = cur[u]; e >= 0; e = after[e]) {
    if (cap[e] <= 0 || level[to[e]] != level[u] + 1) continue;
    Number got = dfs(to[e], min(limit - sent, cap[e]));
    cap[e] -= got, sent += got;
    if (!(BUG("no-way-back-along-edges") && u < n && to[e] < n)) cap[e ^ 1] += got;
    if (sent == limit) break;
  }
  return sent;
}

void* work(void* given) {
  const Json& instance = *(const Json*)given;
  auto& jobs = instance["jobs"].items;
  n = nodes = jobs.size(), edges = 0, place.clear();
  if (BUG("hash-without-probing")) slots.assign(1000003, 0);
  vector<Number> dates = {0};
  Number base = 0;
  for (int j = 0; j < n; j++) {
    place[jobs[j]["id"].text] = j, first[j] = -1;
    if (BUG("hash-without-probing")) slots[slotOf(jobs[j]["id"].text)] = j;
    base += gain[j] = jobs[j]["processing"].number();
    dates.push_back(r[j] = jobs[j]["release"].number());
  }
  add(instance["penalty"]);
  int inner = nodes;
  source = fresh(0), sink = fresh(0);
  if (BUG("source-is-node-20001") && inner > 20001) source = 20001;
  vector<int> feed(inner);
  for (int v = 0; v < inner; v++) {
    Number size = BUG("abs-of-an-int") ? abs(int(gain[v])) : llabs(gain[v]);
    feed[v] = edges, join(source, v, gain[v] > 0 ? size : 0, 0);
    if (gain[v] < 0) join(v, sink, size, 0);
    else base -= gain[v];
  }
  copy(cap, cap + edges, saved);
  sort(dates.begin(), dates.end());
  dates.erase(unique(dates.begin(), dates.end()), dates.end());

  Number best = LLONG_MAX, before = LLONG_MAX;
  vector<char> rejected(n);
  const Number forced = BUG("infinity-is-0x3f3f3f3f") ? 0x3f3f3f3f : BUG("infinity-is-1e18") ? 1e18 : 4e18;
  for (size_t d = 0, rises = 0; d < dates.size() && dates[d] < best; d++) {
    if (BUG("at-most-100-dates") && d == 100) break;
    if (BUG("gives-up-after-10-rises") && rises == 10) break;
    copy(saved, saved + (BUG("restores-65536-arcs") ? min(edges, 65536) : edges), cap);
    for (int j = 0; j < n; j++)
      if (BUG("subtracts-dates-in-an-int") ? int(r[j] - dates[d]) > 0 : r[j] > dates[d]) cap[feed[j]] = forced;
    Number flow = 0;
    for (int phase = 0; bfs(); phase++) {
      if ((BUG("at-most-50-phases") && phase == 50) || (BUG("at-most-1000-phases") && phase == 1000)) break;
      if (!phase || !BUG("current-arcs-stay")) copy(first, first + nodes, cur);
      Number got = dfs(source, LLONG_MAX);
      if (!got) break;
      flow = BUG("flow-in-a-double") ? Number(double(flow) + got) : flow + got;
    }
    Number z = dates[d] + base + flow;
    rises = z > before ? rises + 1 : 0, before = z;
    if (z >= best) continue;
    best = z;
    for (int j = 0; j < n; j++) rejected[j] = level[j] >= 0 && !(BUG("bitset-of-4096") && j >= 4096);
  }
  string text = "{\"objective\": " + to_string(best) + ", \"rejected\": [";
  for (int j = 0; j < n; j++)
    if (rejected[j]) text += (text.back() == '[' ? "\"" : ",\"") + jobs[j]["id"].text + "\"";
  puts((text + "]}").substr(0, BUG("output-buffer-of-64-kb") ? 65535 : string::npos).c_str());
  fflush(stdout);
  return nullptr;
}

void solve(const Json& instance) {
  pthread_t thread;
  pthread_attr_t settings;
  pthread_attr_init(&settings);
  pthread_attr_setstacksize(&settings, BUG("stack-of-1-mb") ? 1 << 20 : 1 << 28);
  pthread_create(&thread, &settings, work, (void*)&instance);
  pthread_join(thread, nullptr);
}

}  // namespace dinic
