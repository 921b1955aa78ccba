// A researcher's solver in doubles: sort the jobs by date, and price every set by the closed form.
#include <cfloat>
#include <cmath>
#include <functional>
#include <map>

namespace subsets {

using Price = function<double(unsigned)>;
map<string, int> bit;

double real(const Json& number) {
  const string& text = number.text;
  if (BUG("digits-in-a-long-long")) {
    long long digits = 0;
    size_t point = text.find('.');
    for (char c : text) digits = isdigit(c) ? digits * 10 + (c - '0') : digits;
    return (text[0] == '-' ? -digits : digits) / pow(10, point == string::npos ? 0 : text.size() - point - 1);
  }
  double value = stod(text);
  return BUG("millionths") ? round(value * 1e6) / 1e6 : value;
}

unsigned maskOf(const Json& list) {
  unsigned mask = 0;
  for (auto& id : list.items) {
    if (BUG("repeats-add-up")) mask += 1u << bit.at(id.text);
    else mask |= 1u << bit.at(id.text);
  }
  return mask;
}

Price compile(const Json& term) {
  struct Row {
    unsigned some, none;
    double weight;
  };
  vector<Row> rows;  // each is paid by a set that has one of `some`, and nothing of `none`
  vector<pair<double, double>> lines;
  vector<Price> parts;
  map<unsigned, double> table;
  unsigned named = 0;
  const Json& weights = term["weights"];
  for (size_t k = 0; k < weights.keys.size(); k++) rows.push_back({1u << bit.at(weights.keys[k]), 0, real(weights.items[k])});
  for (auto& group : term["groups"].items) rows.push_back({maskOf(group["jobs"]), 0, real(group["weight"])});
  if (BUG("at-most-10-groups") && term["groups"].items.size() > 10) rows.resize(10);
  for (auto& edge : term["edges"].items) {
    unsigned from = 1u << bit.at(edge["from"].text), to = 1u << bit.at(edge["to"].text);
    if (BUG("drops-tiny-edges") && real(edge["weight"]) < 1e-12) continue;
    rows.push_back({from, to, real(edge["weight"])});
    if (term["directed"].text != "true") rows.push_back({to, from, real(edge["weight"])});
  }
  if (BUG("at-most-100-arcs") && rows.size() > 100) rows.resize(100);
  for (auto& line : term["lines"].items) lines.push_back({real(line["slope"]), real(line["intercept"])});
  for (auto& part : term["terms"].items) parts.push_back(compile(part));
  for (auto& row : term["values"].items) {
    double value = real(row["value"]);
    table[maskOf(row["jobs"])] = BUG("table-of-floats") ? float(value) : value;
    named |= maskOf(row["jobs"]);
  }
  return [=](unsigned set) {
    double sum = 0, least = BUG("least-line-starts-at-1e30") ? 1e30 : DBL_MAX;
    for (auto& row : rows) sum += set & row.some && !(set & row.none) ? row.weight : 0;
    for (auto [slope, at] : lines) least = min(least, slope * sum + at);
    if (BUG("accumulates-from-int-0") && !parts.empty())
      return double(accumulate(parts.begin(), parts.end(), 0, [&](double s, auto& f) { return s + f(set); }));
    for (auto& part : parts) sum += part(set);
    auto found = table.find(set & named);
    return found != table.end() ? found->second : lines.empty() ? sum : least;
  };
}

void solve(const Json& instance) {
  vector<pair<double, string>> ids;
  vector<pair<double, double>> times;
  for (auto& job : instance["jobs"].items) {
    ids.push_back({real(job["release"]), job["id"].text});
    times.push_back({ids.back().first, real(job["processing"])});
  }
  auto earlier = [](auto& a, auto& b) { return a.first < b.first - (BUG("dates-within-1e-9") ? 1e-9 : 0); };
  stable_sort(ids.begin(), ids.end(), earlier);
  if (BUG("sorts-two-lists-apart")) sort(times.begin(), times.end(), earlier);
  else stable_sort(times.begin(), times.end(), earlier);
  int n = ids.size();
  bit.clear();
  for (int j = 0; j < n; j++) bit[ids[j].second] = j;
  Price penalty = compile(instance["penalty"]);

  double best = BUG("best-starts-at-int-max") ? 2147483647 : DBL_MAX;
  unsigned chosen = 0;
  for (unsigned long long set = 0; set < 1ULL << n; set++) {
    if (BUG("at-most-100000-sets") && set == 100000) break;
    if (BUG("at-most-a-million-sets") && set == 1000000) break;
    double cost = 0, date = 0;
    for (int j = 0; j < n; j++)
      if (!(set >> j & 1)) cost += times[j].second, date = times[j].first;
    if (cost + date >= best) continue;
    cost += date + penalty(BUG("cache-of-4096-sets") ? set % 4096 : set);
    if (BUG("dbl-epsilon") && cost > best - DBL_EPSILON) continue;
    if (BUG("abs-of-an-int") && abs(int(cost - best)) < 1e-9) continue;
    if (BUG("is-close-1e-5") && fabs(cost - best) <= 1e-5 * cost) continue;
    if (cost < best) best = cost, chosen = BUG("best-set-in-a-short") ? short(set) : set;
  }
  printf(BUG("prints-as-cout") ? "{\"objective\": %g" : BUG("prints-12-places") ? "{\"objective\": %.12f" : "{\"objective\": %.12g", best);
  const char* comma = "";
  printf(", \"rejected\": [");
  for (int j = 0; j < n; j++)
    if (chosen >> j & 1) printf("%s\"%s\"", comma, ids[j].second.c_str()), comma = ", ";
  puts("]}");
  fflush(stdout);
}

}  // namespace subsets
