// The paper's answer by minimum cuts in 64-bit integers, for every penalty but a table.
//
//   g++ -O2 -o flow flow.cpp
//   subsched-check conform --search 60 --numbers int64 --penalties modular coverage cut concave sum -- ./flow
//
// Z_r = r + min { π(R) + p(J ∖ R) : R holds every job released after r }, which is a minimum cut.
// The best sets shrink as r grows, so one cut at the middle date splits the network in two.
// It answers each instance on standard input as it arrives, so --lines works too.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>
using namespace std;
using Number = long long;

// ---- JSON, which is trusted to be valid ----

struct Json {
  string text;  // of a string, a number, true or false
  vector<string> keys;
  vector<Json> items;
  const Json& operator[](const char* key) const {
    static const Json missing;
    auto found = find(keys.begin(), keys.end(), key);
    return found == keys.end() ? missing : items[found - keys.begin()];
  }
  Number number() const { return strtoll(text.c_str(), nullptr, 10); }
};

int nextToken() {
  int c;
  do c = getchar();
  while (c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == ',' || c == ':');
  return c;
}

// Escapes are kept as they are: an id is only compared, and printed again.
string readString() {
  string text;
  for (int c; (c = getchar()) != '"' && c != EOF;) {
    text += c;
    if (c == '\\') text += getchar();
  }
  return text;
}

Json readJson(int c) {
  Json value;
  if (c == '"') {
    value.text = readString();
  } else if (c == '{' || c == '[') {
    for (int next; (next = nextToken()) != '}' && next != ']' && next != EOF;) {
      if (c == '{') value.keys.push_back(readString()), next = nextToken();
      value.items.push_back(readJson(next));
    }
  } else {
    for (; c > ' ' && c != ',' && c != '}' && c != ']'; c = getchar()) value.text += c;
    ungetc(c, stdin);
  }
  return value;
}

// ---- The network: rejecting a node costs cost[node], and an arc is paid if only its tail is ----

struct Arc {
  int tail, head;
  Number weight;
};

struct Network {
  vector<Number> cost;
  vector<Arc> arcs;
  unordered_map<string, int> nodeOf;

  int addNode(Number price) {
    cost.push_back(price);
    return cost.size() - 1;
  }

  void addTerm(const Json& term) {
    const string& type = term["type"].text;
    const Json& weights = term["weights"];
    if (type == "sum") {
      for (auto& part : term["terms"].items) addTerm(part);
    } else if (type == "modular") {
      for (size_t k = 0; k < weights.keys.size(); k++)
        cost[nodeOf.at(weights.keys[k])] += weights.items[k].number();
    } else if (type == "cut") {
      bool directed = term["directed"].text == "true";
      for (auto& edge : term["edges"].items) {
        int from = nodeOf.at(edge["from"].text), to = nodeOf.at(edge["to"].text);
        arcs.push_back({from, to, edge["weight"].number()});
        if (!directed) arcs.push_back({to, from, edge["weight"].number()});
      }
    } else if (type == "coverage") {
      for (auto& group : term["groups"].items) {
        Number weight = group["weight"].number();
        int node = addNode(weight);
        for (auto& job : group["jobs"].items) arcs.push_back({nodeOf.at(job.text), node, weight});
      }
    } else if (type == "concave") {
      addConcave(weights, term["lines"]);
    } else {
      fprintf(stderr, "a penalty of type %s is no graph cut\n", type.c_str());
      exit(3);
    }
  }

  // A concave curve is its last slope, and a term min(load, cap) for each corner.
  void addConcave(const Json& weights, const Json& given) {
    vector<pair<Number, Number>> lines, hull;  // intercept and slope
    for (auto& line : given.items) lines.push_back({line["intercept"].number(), line["slope"].number()});
    sort(lines.begin(), lines.end());
    for (auto [at, slope] : lines) {
      if (!hull.empty() && slope >= hull.back().second) continue;
      while (hull.size() > 1) {
        auto [at1, slope1] = hull[hull.size() - 2];
        auto [at2, slope2] = hull.back();
        if (__int128(at - at2) * (slope1 - slope2) > __int128(at2 - at1) * (slope2 - slope)) break;
        hull.pop_back();
      }
      hull.push_back({at, slope});
    }
    int first = cost.size();
    for (size_t c = 1; c < hull.size(); c++) addNode(hull[c].first - hull[c - 1].first);
    for (size_t k = 0; k < weights.keys.size(); k++) {
      int job = nodeOf.at(weights.keys[k]);
      Number weight = weights.items[k].number();
      cost[job] += hull.back().second * weight;
      for (size_t c = 1; c < hull.size(); c++)
        arcs.push_back({job, first + int(c) - 1, (hull[c - 1].second - hull[c].second) * weight});
    }
  }
};

// ---- One minimum cut, by push and relabel ----

// A node of negative cost has excess, and one of positive cost can absorb that much. When no more
// can move, the nodes that reach no room are the greatest cheapest set.
vector<char> cheapestSet(const vector<Number>& cost, const vector<Arc>& arcs) {
  int count = cost.size();
  vector<int> start(count + 1), head(2 * arcs.size()), back(head.size()), label(count), current;
  vector<Number> room(head.size()), excess(count);
  for (auto& arc : arcs) start[arc.tail + 1]++, start[arc.head + 1]++;
  for (int v = 0; v < count; v++) start[v + 1] += start[v], excess[v] = -cost[v];
  current = start;
  for (auto& arc : arcs) {
    int out = current[arc.tail]++, in = current[arc.head]++;
    head[out] = arc.head, head[in] = arc.tail;
    back[out] = in, back[in] = out;
    room[out] = arc.weight;
  }

  // Each label becomes the distance to a node with room. The farthest excess is to move first.
  deque<int> active;
  auto relabelAll = [&] {
    vector<int> order;
    for (int v = 0; v < count; v++) {
      label[v] = excess[v] < 0 ? 0 : count;
      if (excess[v] < 0) order.push_back(v);
    }
    active.clear();
    for (size_t k = 0; k < order.size(); k++) {
      int v = order[k];
      if (excess[v] > 0) active.push_front(v);
      for (int a = start[v]; a < start[v + 1]; a++)
        if (label[head[a]] == count && room[back[a]] > 0)
          label[head[a]] = label[v] + 1, order.push_back(head[a]);
    }
    current = start;
  };

  for (relabelAll(); !active.empty(); relabelAll()) {
    for (long work = 0; !active.empty() && work < 4 * long(count + head.size());) {
      int v = active.front();
      active.pop_front();
      while (excess[v] > 0 && label[v] < count) {
        int& a = current[v];
        if (a == start[v + 1]) {
          label[v] = count;
          for (a = start[v + 1]; a > start[v]; work++)
            if (room[--a] > 0 && head[a] != v) label[v] = min(label[v], label[head[a]] + 1);
        } else if (int w = head[a]; room[a] > 0 && label[v] == label[w] + 1) {
          Number sent = min(excess[v], room[a]);
          if (excess[w] <= 0 && excess[w] + sent > 0) active.push_back(w);
          room[a] -= sent, room[back[a]] += sent;
          excess[v] -= sent, excess[w] += sent;
        } else {
          a++;
        }
      }
    }
  }
  vector<char> inside(count);
  for (int v = 0; v < count; v++) inside[v] = label[v] == count;
  return inside;
}

// ---- Every date ----

// Part of the network, with the other nodes decided already.
struct Part {
  vector<int> nodes;
  vector<Number> cost;
  vector<Arc> arcs;
};

// Keep the nodes on one side of a split. The others stay rejected, if they are inside, or accepted.
Part side(const Part& whole, const vector<char>& inside, bool kept) {
  Part part;
  vector<int> place(inside.size());
  for (size_t v = 0; v < inside.size(); v++) {
    if (bool(inside[v]) != kept) continue;
    place[v] = part.nodes.size();
    part.nodes.push_back(whole.nodes[v]);
    part.cost.push_back(whole.cost[v]);
  }
  for (auto [tail, head, weight] : whole.arcs) {
    if (bool(inside[tail]) == kept && bool(inside[head]) == kept) {
      part.arcs.push_back({place[tail], place[head], weight});
    } else if (inside[tail] && !inside[head]) {
      // The arcs of a large group could add up past 64 bits, and more than the limit changes nothing.
      Number& cost = part.cost[place[kept ? tail : head]];
      cost = kept ? cost + weight : max(cost - weight, -(Number(1) << 61));
    }
  }
  return part;
}

struct Sweep {
  vector<int> released;  // for each node, the number of its date
  vector<int> accepted;  // and the first date at which it is not rejected

  // Each node of the part is first accepted at a date from low to high.
  void settle(const Part& part, int low, int high) {
    if (low == high || part.nodes.empty()) {
      for (int node : part.nodes) accepted[node] = low;
      return;
    }
    int middle = (low + high) / 2;
    vector<char> inside(part.nodes.size());
    for (size_t v = 0; v < inside.size(); v++) inside[v] = released[part.nodes[v]] > middle;
    Part open = side(part, inside, false);
    vector<char> cheapest = cheapestSet(open.cost, open.arcs);
    for (size_t v = 0, k = 0; v < inside.size(); v++)
      if (!inside[v]) inside[v] = cheapest[k++];
    settle(side(part, inside, false), low, middle);
    settle(side(part, inside, true), middle + 1, high);
  }
};

void solve(const Json& instance) {
  const vector<Json>& jobs = instance["jobs"].items;
  Network network;
  vector<Number> dates = {0};
  Number work = 0;
  for (auto& job : jobs) {
    Number time = job["processing"].number();
    network.nodeOf[job["id"].text] = network.addNode(-time);
    dates.push_back(job["release"].number());
    work += time;
  }
  network.addTerm(instance["penalty"]);
  sort(dates.begin(), dates.end());
  dates.erase(unique(dates.begin(), dates.end()), dates.end());

  int count = network.cost.size(), last = dates.size();
  Sweep sweep{vector<int>(count), vector<int>(count)};
  for (size_t j = 0; j < jobs.size(); j++)
    sweep.released[j] = lower_bound(dates.begin(), dates.end(), jobs[j]["release"].number()) - dates.begin();
  Part whole{vector<int>(count), network.cost, network.arcs};
  for (int v = 0; v < count; v++) whole.nodes[v] = v;
  sweep.settle(whole, 0, last);

  // A node is paid for until it is accepted, and an arc while only its tail is rejected.
  vector<Number> change(last + 1);
  for (int v = 0; v < count; v++) change[0] += network.cost[v], change[sweep.accepted[v]] -= network.cost[v];
  for (auto [tail, head, weight] : network.arcs)
    if (sweep.accepted[head] < sweep.accepted[tail])
      change[sweep.accepted[head]] += weight, change[sweep.accepted[tail]] -= weight;
  int best = -1;
  Number least = 0, paid = work;
  for (int date = 0; date < last; date++) {
    paid += change[date];
    if (best < 0 || dates[date] + paid < least) best = date, least = dates[date] + paid;
  }

  printf("{\"objective\": %lld, \"rejected\": [", least);
  const char* comma = "";
  for (size_t j = 0; j < jobs.size(); j++)
    if (sweep.accepted[j] > best) printf("%s\"%s\"", comma, jobs[j]["id"].text.c_str()), comma = ", ";
  puts("]}");
  fflush(stdout);
}

int main() {
  for (int c; (c = nextToken()) != EOF;) solve(readJson(c));
}
