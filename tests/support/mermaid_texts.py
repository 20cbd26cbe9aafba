"""Random Mermaid texts that use most of its syntax, and damaged copies of them."""

import random

NAMES = ["a", "b", "c", "d2", "oven", "box", "7", "k-9", "a&b", "Süd", "n.1", "g1", "g2"]
WORDS = ["yes", "two words", "1 < 2", "x<br>y", "#quot;q#quot;", "<b>bold</b>", "a-b", "50%", "é → ü", "v1.2", "why?"]
QUOTED = [*WORDS, "f(x)", "[i]", "a|b", "`**strong** text`", "one\n  two", "a --> b", "k: v; w"]
BRACKETS = ["[ ]", "( )", "{ }", "(( ))", "((( )))", "([ ])", "[[ ]]", "[( )]", "{{ }}", "> ]", "[/ /]", "[\\ /]"]
ARROWS = ["-->", "---", "-.->", "-.-", "==>", "===", "~~~", "<-->", "--->", "-..->", "--x", "--o", "o--o", "<==>"]
SPLIT_ARROWS = ["-- -->", "-- ---", "-. .->", "== ==>", "<-- -->", "-. -.->", "-- --x"]
SCRAPS = [*'[](){}|"`&;:%#@<>-=.~*\\/, \n\n', "end", "-->", "[*]", "%% windrose: ", "subgraph ", "state ", "@{", "--"]


def flowchart(rng: random.Random) -> str:
    def label():
        return rng.choice(WORDS) if rng.random() < 0.6 else f'"{rng.choice(QUOTED)}"'

    def node():
        name, kind = rng.choice(NAMES), rng.random()
        if kind < 0.3:
            name += rng.choice(BRACKETS).replace(" ", label())
        elif kind < 0.36:
            name += f'@{{ shape: {rng.choice(["cyl", "doc", "hex"])}, label: "{rng.choice(WORDS)}" }}'
        return name + ":::hot" * (kind > 0.9)

    def nodes():
        return " & ".join(node() for _ in range(rng.choice([1, 1, 1, 2, 3])))

    def link():
        kind, gap = rng.random(), rng.choice(["", " ", " "])
        if kind < 0.25:
            return f" {rng.choice(SPLIT_ARROWS).replace(' ', f' {label()} ')} "
        arrow = rng.choice(ARROWS)
        if kind > 0.95:
            return f" {arrow}\n    "
        return (gap if arrow[0] != "o" else " ") + arrow + f"{gap}|{label()}|" * (kind < 0.5) + gap

    lines, depth, links = [rng.choice(["flowchart TD", "graph LR;", "flowchart BT"])], 0, 0
    for _ in range(rng.randint(1, 9)):
        kind, indent = rng.random(), "  " * (depth + 1)
        if kind < 0.15:
            lines.append(f"{indent}subgraph {rng.choice(['g1', 'g2 [Store]', 'Two words', f'g3[{label()}]'])}")
            lines += [f"{indent}  direction RL"] * (rng.random() < 0.3)
            depth += 1
        elif kind < 0.3 and depth:
            lines.append(indent[2:] + "end")
            depth -= 1
        elif kind < 0.45:
            styles = ["classDef hot fill:#fdd,stroke:red", "style b stroke:#00f,stroke-width:4px", "%% a remark"]
            styles += ["class a,c hot", "linkStyle default stroke:gray"] + ["linkStyle 0 stroke:teal"] * (links > 0)
            lines.append(indent + rng.choice(styles))
        else:
            steps = rng.choice([0, 1, 1, 1, 2])
            lines.append(indent + nodes() + "".join(link() + nodes() for _ in range(steps)) + rng.choice(["", "", ";"]))
            links += steps
    return "\n".join(lines + ["end"] * depth) + rng.choice(["", "\n"])


def state_diagram(rng: random.Random) -> str:
    lines, depth = [rng.choice(["stateDiagram", "stateDiagram-v2"])], 0
    for number in range(rng.randint(1, 10)):
        a, b, words = *rng.choices(["idle", "busy", "done", "Süd", "s1", "Outer0", "Outer1"], k=2), rng.choice(WORDS)
        forms = [f"{a} --> {b}", f"{a}-->{b}: {words}", f"[*] --> {a}", f"{a} --> [*] : {words}"] * 2
        forms += [f"{a} : {words}", f'state "{words}" as s{number}x', f"state p{number} <<choice>>", "direction LR"]
        forms += [f"note left of {a} : {words}", f"note right of {a}\n {words}\n more\n end note", "%% a remark"]
        forms += [f"state Outer{number} {{\n {a}", f'state "{words}" as Named{number} {{\n {a}'] * 2
        forms += ["}", f"--\n {b}{number}"] * 3 if depth else ["classDef hot stroke:red", f"class {a} hot"]
        line = rng.choice(forms)
        lines.append("  " * (depth + 1) + line)
        depth += ("{" in line) - (line == "}")
    return "\n".join(lines + ["}"] * depth) + "\n"


def architecture(rng: random.Random) -> str:
    lines = ["architecture-beta", "  group site(cloud)[Site]", "  group rack[Rack 1] in site", "  junction j"]
    for name in "abc":
        icon, title = rng.choice(["", "(disk)", ' "text"']), rng.choice(["", "[Store]", '["A [big] one"]'])
        lines.append(f"  service {name}{icon}{title}{rng.choice(['', ' in site', ' in rack'])}")
    for _ in range(rng.randint(0, 5)):
        (a, b), line = rng.sample("abcj", 2), rng.choice(["--", "-->", "<--", "<-->", "-[feeds]-", "-[reads]->"])
        lines.append(f"  {a}:{rng.choice('LRTB')} {line} {rng.choice('LRTB')}:{b}")
    return "\n".join(lines) + "\n"


KINDS = [flowchart, state_diagram, architecture]


def damaged(text: str, rng: random.Random) -> str:
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(["", *SCRAPS]) + text[at + rng.choice([0, 0, 1, 3]) :]
    return text
