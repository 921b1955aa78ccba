// Process A(r) in doubles, by trying every set, with its events. BUG("name") marks a planted bug.
#include <cmath>
#include <map>

namespace process {

using Set = unsigned long long;
int n;
vector<string> ids;
map<string, int> place;

double real(const Json& number) {
  if (BUG("reads-floats")) return strtof(number.text.c_str(), nullptr);
  if (BUG("reads-20-characters")) return atof(number.text.substr(0, 20).c_str());
  return atof(number.text.c_str());
}

bool below(double a, double b) {
  if (BUG("epsilon-1e-6")) return a < b - 1e-6;
  if (BUG("epsilon-1e-12")) return a < b - 1e-12;
  if (BUG("relative-epsilon-1e-6")) return a < b - 1e-6 * fabs(b);
  if (BUG("compares-floats")) return float(a) < float(b);
  return a < b;
}

string shown(double x) {
  char text[400];
  sprintf(text, BUG("prints-6-places") ? "%.6f" : BUG("prints-8-digits") ? "%.8g" : "%.17g", x);
  return text;
}

string listed(Set jobs) {
  string text;
  for (int j = 0; j < n; j++)
    if (jobs >> j & 1) text += (text.empty() ? "\"" : ", \"") + ids[j] + "\"";
  return "[" + text + "]";
}

Set setOf(const Json& list) {
  Set jobs = 0;
  for (auto& id : list.items) jobs |= Set(1) << place.at(id.text);
  return BUG("group-in-16-bits") ? (unsigned short)jobs : jobs;
}

// The sum over each set.
vector<double> sums(const vector<double>& each) {
  vector<double> total(Set(1) << n);
  for (Set s = 1; s < total.size(); s++) total[s] = total[s & (s - 1)] + each[__builtin_ctzll(s)];
  return total;
}

void add(const Json& term, vector<double>& pi) {
  const string& type = term["type"].text;
  for (auto& part : term["terms"].items) add(part, pi);
  if (type == "modular" || type == "concave") {
    vector<double> weights(n);
    for (size_t k = 0; k < term["weights"].keys.size(); k++)
      weights[place.at(term["weights"].keys[k])] = real(term["weights"].items[k]);
    vector<double> load = sums(weights), height = load;
    if (type == "concave") height.assign(pi.size(), BUG("concave-infinity-1e9") ? 1e9 : INFINITY);
    for (auto& line : term["lines"].items) {
      double slope = real(line["slope"]), at = real(line["intercept"]);
      for (Set s = 0; s < pi.size(); s++) height[s] = min(height[s], slope * load[s] + at);
    }
    for (Set s = 0; s < pi.size(); s++) pi[s] += height[s];
  }
  for (auto& group : term["groups"].items) {
    Set jobs = setOf(group["jobs"]);
    double weight = real(group["weight"]);
    for (Set s = 0; s < pi.size(); s++) pi[s] += s & jobs ? weight : 0;
  }
  bool directed = term["directed"].text == "true";
  for (auto& edge : term["edges"].items) {
    int from = place.at(edge["from"].text), to = place.at(edge["to"].text);
    double weight = real(edge["weight"]);
    for (Set s = 0; s < pi.size(); s++)
      pi[s] += (directed ? (s >> from & 1) > (s >> to & 1) : (s >> from ^ s >> to) & 1) * weight;
  }
  if (type == "table") {
    map<Set, double> values;
    Set named = 0;
    for (auto& row : term["values"].items) values[setOf(row["jobs"])] = real(row["value"]), named |= setOf(row["jobs"]);
    for (Set s = 0; s < pi.size(); s++) pi[s] += values[s & named];
  }
}

void solve(const Json& instance) {
  vector<double> r, p, dates = {0};
  ids.clear(), place.clear();
  for (auto& job : instance["jobs"].items) {
    place[job["id"].text] = ids.size(), ids.push_back(job["id"].text);
    r.push_back(real(job["release"])), p.push_back(real(job["processing"]));
    dates.push_back(BUG("dates-in-an-int") ? (long long)r.back() : r.back());
  }
  n = ids.size();
  if (BUG("at-most-15-jobs") && n > 15) abort();
  sort(dates.begin(), dates.end());
  dates.erase(unique(dates.begin(), dates.end(), [](double a, double b) { return !below(a, b); }), dates.end());
  vector<double> pi(Set(1) << n);
  add(instance["penalty"], pi);

  vector<int> byTime(n), stable(n);
  iota(byTime.begin(), byTime.end(), 0), iota(stable.begin(), stable.end(), 0);
  auto shorter = [&](int a, int b) { return p[a] < p[b]; };
  stable_sort(stable.begin(), stable.end(), shorter);
  if (BUG("unstable-sort")) sort(byTime.begin(), byTime.end(), shorter);
  else byTime = stable;

  Set all = pi.size() - 1, best = 0;
  double least = BUG("infinity-is-1e18") ? 1e18 : BUG("infinity-is-flt-max") ? 3.4e38 : INFINITY;
  string runs;
  for (double date : dates) {
    Set late = 0;
    for (int j = 0; j < n; j++) late |= Set(below(date, r[j])) << j;
    Set forced = late;
    for (Set s = late; s <= all; s = (s + 1) | late)
      if (below(pi[s], pi[forced]) && !BUG("late-for-forced")) forced = s;
    Set frozen = forced, rejected = forced;
    vector<double> alpha(n);
    string events;
    for (int step = 0; frozen != all && !(BUG("at-most-12-events") && step == 12); step++) {
      vector<double> paid = sums(alpha);
      Set tight = 0;
      double due = INFINITY;
      for (Set s = forced; s <= all; s = (s + 1) | forced) {
        if (!(s & ~frozen)) continue;
        double t = (pi[s] - pi[forced] - paid[s]) / __builtin_popcountll(s & ~frozen);
        if (BUG("late-for-forced")) t = max(t, 0.0);
        if (!tight || below(t, due)) tight = s, due = t;
      }
      int k = 0;
      while (frozen >> stable[k] & 1) k++;
      bool first = !below(p[stable[k]], due);
      Set jobs = first ? tight : Set(1) << byTime[k];
      double t = first ? due : p[stable[k]];
      for (int j = 0; j < n; j++)
        if ((jobs & ~frozen) >> j & 1) alpha[j] = t;
      frozen |= jobs | (first ? 0 : Set(1) << stable[k]), rejected |= first ? jobs : 0;
      events += string(step ? ", " : "") + "{\"time\": " + shown(BUG("events-at-999") ? 999 : t) +
                ", \"case\": " + (first ? "1" : "2") + ", \"jobs\": " + listed(jobs & ~forced) + "}";
    }
    double z = date + pi[rejected];
    for (int j = 0; j < n; j++) z += rejected >> j & 1 ? 0 : p[j];
    if (BUG("adds-in-a-float")) z = float(z);
    if (below(z, least) || least == INFINITY) least = z, best = rejected;
    runs += string(runs.empty() ? "" : ", ") + "{\"r\": " + shown(date) + ", \"objective\": " + shown(z) +
            ", \"rejected\": " + listed(rejected) + ", \"events\": [" + events + "]}";
  }
  // Most solvers print no runs, so only the bugs that lie in them get that help.
  bool traced = !*bug || BUG("events-at-999") || BUG("late-for-forced");
  printf("{\"objective\": %s, \"rejected\": %s, \"runs\": [%s]}\n", shown(least).c_str(),
         listed(best).c_str(), traced ? runs.c_str() : "");
  fflush(stdout);
}

}  // namespace process
