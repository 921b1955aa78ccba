"""Everyday bugs for docs/examples/flow.cpp, as changes to its text.

Each bug is (an expression of the source, what it becomes), or (a statement, what follows it).
It applies at the first place that has that text. `steps` is 0 at the start of an instance.
"""

GIVE_UP = (
    "{ relabelAll(); vector<char> in; for (int l : label) in.push_back(l == count); return in; }"
)

BUGS = {
    # Sets and indices in too few bits.
    "set-in-32-bits": (
        "sweep.accepted[j] > best",
        "[&] { unsigned m = 0; for (size_t k = 0; k < jobs.size(); k++) "
        "m |= unsigned(sweep.accepted[k] > best) << k % 32; return bool(m >> j % 32 & 1); }()",
    ),
    "set-in-64-bits": ("inside[v] = label[v] == count", "inside[v] = v < 64 && label[v] == count"),
    "node-in-a-byte": ("cost.push_back(price);", "return (unsigned char)(cost.size() - 1);"),
    "node-in-a-short": ("head[out] = arc.head", "head[out] = short(arc.head)"),
    "node-in-16-bits": ("head[in] = arc.tail", "head[in] = (unsigned short)arc.tail"),
    "arc-in-16-bits": ("back[out] = in", "back[out] = (unsigned short)in"),
    "date-in-a-byte": ("accepted[node] = low", "accepted[node] = (unsigned char)low"),
    "label-in-a-byte": (
        "label[head[a]] == count && room[back[a]] > 0",
        "label[head[a]] == count && room[back[a]] > 0 && label[v] < 255",
    ),
    "label-in-a-short": ("room[back[a]] > 0", "room[back[a]] > 0 && label[v] < 32767"),
    "edge-key-in-32-bits": (
        'int from = nodeOf.at(edge["from"].text), to = nodeOf.at(edge["to"].text);',
        "{ unsigned key = from * 100000u + to; from = key / 100000, to = key % 100000; }",
    ),
    # Fixed sizes.
    "at-most-1000-jobs": ("Network network;", "if (jobs.size() > 1000) abort();"),
    "no-room-for-groups": ("int count = cost.size();", "if (count > 100005) abort();"),
    "at-most-200000-arcs": ("int count = cost.size();", "if (2 * arcs.size() > 200010) abort();"),
    "at-most-100-in-a-group": (
        "int node = addNode(weight);",
        'if (group["jobs"].items.size() > 100) { for (int k = 0; k < 100; k++) arcs.push_back('
        '{nodeOf.at(group["jobs"].items[k].text), node, weight}); continue; }',
    ),
    "at-most-16-lines": (
        "sort(lines.begin(), lines.end());",
        "if (lines.size() > 16) lines.resize(16);",
    ),
    "at-most-64-terms": (
        'const Json& weights = term["weights"];',
        'if (type == "sum" && term["terms"].items.size() > 64) { '
        'for (int k = 0; k < 64; k++) addTerm(term["terms"].items[k]); return; }',
    ),
    "ids-of-15-letters": ("value.text = readString()", "value.text = readString().substr(0, 15)"),
    # Giving up too soon.
    "at-most-1000-steps": ("active.pop_front();", f"if (++steps > 1000) {GIVE_UP}"),
    "at-most-100000-steps": ("active.pop_front();", f"if (++steps > 100000) {GIVE_UP}"),
    "at-most-10-levels": (
        "low == high || part.nodes.empty()",
        "low == high || part.nodes.empty() || "
        "(high - low) * 1024L < *max_element(released.begin(), released.end())",
    ),
    # Numbers.
    "reads-with-atoi": ("strtoll(text.c_str(), nullptr, 10)", "atoi(text.c_str())"),
    "reads-with-atof": ("strtoll(text.c_str(), nullptr, 10)", "Number(atof(text.c_str()))"),
    "capacity-in-an-int": ("room[out] = arc.weight", "room[out] = int(arc.weight)"),
    "adds-work-in-an-int": ("work += time", "work = int(work + time)"),
    "infinity-is-1e9": (
        "best < 0 || dates[date] + paid < least",
        "dates[date] + paid < (best < 0 ? Number(1e9) : least)",
    ),
    "infinity-is-1e18": (
        "best < 0 || dates[date] + paid < least",
        "dates[date] + paid < (best < 0 ? Number(1e18) : least)",
    ),
    "group-arcs-of-1e15": ("int node = addNode(weight);", "weight = min(weight, Number(1e15));"),
    "compares-in-doubles": (
        "dates[date] + paid < least",
        "double(dates[date] + paid) < double(least)",
    ),
    "hull-in-64-bits": (
        "__int128(at - at2) * (slope1 - slope2) > __int128(at2 - at1) * (slope2 - slope)",
        "(at - at2) * (slope1 - slope2) > (at2 - at1) * (slope2 - slope)",
    ),
    # Order.
    "unstable-sort": (
        "Part whole{vector<int>(count), network.cost, network.arcs};",
        "{ vector<int> a(jobs.size()); iota(a.begin(), a.end(), 0); auto b = a; "
        "auto by = [&](int x, int y) { return sweep.released[x] < sweep.released[y]; }; "
        "sort(a.begin(), a.end(), by), stable_sort(b.begin(), b.end(), by); "
        "for (size_t k = 0; k < a.size(); k++) whole.cost[a[k]] = network.cost[b[k]]; }",
    ),
    "weights-in-job-order": (
        "cost[nodeOf.at(weights.keys[k])]",
        "cost[weights.keys.size() == nodeOf.size() ? k : nodeOf.at(weights.keys[k])]",
    ),
    "lines-assumed-sorted": ("sort(lines.begin(), lines.end())", "void()"),
    # Only a process that answers several instances shows this one.
    "ids-not-cleared": (
        'network.nodeOf[job["id"].text] = network.addNode(-time);',
        'static unordered_map<string, int> seen; network.nodeOf[job["id"].text] = '
        'seen.emplace(job["id"].text, network.cost.size() - 1).first->second '
        "% network.cost.size();",
    ),
    # The flow itself.
    "never-takes-back": ("room[back[a]] += sent", "room[back[a]] += 0"),
    "no-hull": ("hull.size() > 1", "false"),
    "last-batch-lost": (
        "Part open = side(part, inside, false);",
        "if (open.arcs.size() > 4096) open.arcs.resize(open.arcs.size() / 4096 * 4096);",
    ),
}
