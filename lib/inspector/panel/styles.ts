// Sizes are in pixels, since `rem` would follow the app's root. An `!important` rule for `:host` wins
// over any of the page's, so nothing of the app's is inherited.
export const styles = /* css */ `
:host { all: initial !important; display: contents !important }
:host::before, :host::after { content: none !important }
@media print { :host { display: none !important } }
* { box-sizing: border-box; scrollbar-width: thin }

.root {
  color-scheme: light;
  --back: #fff; --raised: #f6f6f9; --line: #dedee6; --hover: #efeff5; --chosen: #e9e7fd;
  --text: #1d1d26; --quiet: #5b5b6b; --accent: #5342d6; --on-accent: #fff;
  --string: #0d6b3c; --number: #1453c4; --word: #8b2fb3; --bad: #b3211b; --busy: #7d4e00;
  --good-back: #e2f6e9; --bad-back: #fdeae8; --busy-back: #fff2d1; --lit: #ffd54a80;
  --mono: 12.5px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  position: fixed; inset: 0; z-index: 2147483647; width: auto; height: auto; margin: 0; padding: 0;
  border: 0; overflow: visible; background: none; pointer-events: none;
  color: var(--text); font: 13px/1.4 system-ui, sans-serif; -webkit-text-size-adjust: 100%;
}
@media (prefers-color-scheme: dark) {
  .root {
    color-scheme: dark;
    --back: #17171d; --raised: #1f1f27; --line: #35353f; --hover: #272731; --chosen: #2d2a52;
    --text: #e9e9f0; --quiet: #a6a6b6; --accent: #aca3ff; --on-accent: #17171d;
    --string: #7fdba4; --number: #8dbbff; --word: #dda4f5; --bad: #ff9d96; --busy: #f3c969;
    --good-back: #16321f; --bad-back: #3f1d1c; --busy-back: #382d10; --lit: #c99a1c66;
  }
}
.root::backdrop { display: none }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
small, .empty, caption, .tools [role=status] { color: var(--quiet) }
small { font-size: 12px }
code, .path, [role=tree], .editor label, .editor input { font: var(--mono) }
.icon { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round }
.empty { margin: 0; padding: 20px; text-align: center }

button, input { min-height: 28px; border: 1px solid var(--line); border-radius: 6px; background: var(--back); color: inherit; font: inherit }
button { flex: none; padding: 0 10px; cursor: pointer }
button:hover { background: var(--hover) }
button.plain { display: grid; place-items: center; width: 28px; padding: 0; border: 0; background: none }
button.plain:hover { background: var(--line) }
button.primary, button[aria-pressed=true] { border-color: var(--accent); background: var(--accent); color: var(--on-accent); outline-offset: 1px }
button[aria-disabled=true] { opacity: .4; cursor: default }
input { flex: 1; min-width: 0; padding: 0 8px }
input::placeholder { color: var(--quiet) }

.launcher {
  position: absolute; display: grid; place-items: center; width: 40px; height: 40px; padding: 0; margin: 14px;
  border: 0; border-radius: 50%; color: var(--on-accent); box-shadow: 0 2px 10px #0004; outline-offset: 2px; pointer-events: auto;
}
.launcher, .launcher:hover { background: var(--accent) }
.launcher .icon { width: 20px; height: 20px }
.launcher[class*=bottom] { bottom: env(safe-area-inset-bottom) } .launcher[class*=top] { top: 0 }
.launcher[class*=right] { right: 0 } .launcher[class*=left] { left: 0 }

.panel {
  position: absolute; inset: auto 0 0; display: flex; flex-direction: column; min-height: min(220px, 100%);
  border-top: 1px solid var(--line); background: var(--back); box-shadow: 0 -6px 24px #0002; pointer-events: auto;
}
.panel.past::before { content: ''; position: fixed; inset: 0; border: 3px solid #e8a70c; pointer-events: none; z-index: 2 }
.resizer { position: absolute; inset: -6px 0 auto; height: 10px; cursor: ns-resize; touch-action: none }
.resizer:hover { background: linear-gradient(transparent 4px, var(--accent) 0 7px, transparent 0) }
.top, .travel, .tools, .editor { display: flex; flex: none; align-items: center; gap: 8px; padding: 6px 10px }
.top { padding-block: 0; border-bottom: 1px solid var(--line); background: var(--raised) }
.brand { display: flex; align-items: center; gap: 6px; width: 170px; color: var(--accent); font-weight: 650 }
[role=tablist] { display: flex; flex: 1; overflow-x: auto }
[role=tab] { height: 36px; padding: 0 12px; border: 0; border-radius: 0; background: none; color: var(--quiet) }
[role=tab][aria-selected=true] { color: var(--text); box-shadow: inset 0 -2px var(--accent) }
#view, .split, .halves, .main { display: flex; flex: 1; min-width: 0; min-height: 0 }
#view, .main { flex-direction: column }
#view { contain: strict }
.scroll, .entries, .details, .subjects, [role=tree] { min-height: 0; overflow: auto; overscroll-behavior: contain }
.scroll, .entries, [role=tree] { flex: 1 }
.tools { border-bottom: 1px solid var(--line) }
.locales { flex-wrap: wrap; max-height: 50%; overflow: auto }

[role=option], [role=treeitem] { position: relative; display: flex; align-items: center; gap: 6px; white-space: pre; cursor: default }
[role=option]:hover, [role=treeitem]:hover { background: var(--hover) }
[role=option][aria-selected=true], :focus > [role=treeitem][aria-selected=true] { background: var(--chosen) }
[role=tree]:focus-visible, [role=listbox]:focus-visible { outline: 0 }
:is([role=tree], [role=listbox]):focus-visible > [aria-selected=true] { outline: 2px solid var(--accent); outline-offset: -2px }
.label, .name, .value, .moment, .subjects small { min-width: 0; overflow: hidden; text-overflow: ellipsis; unicode-bidi: isolate }
.subjects { flex: none; width: 188px; padding: 6px; border-right: 1px solid var(--line); background: var(--raised) }
.subjects > div { justify-content: space-between; min-height: 28px; padding: 0 8px; border-radius: 6px }
.subjects small { flex-shrink: 100; min-width: 30px }

[role=tree] { padding: 4px 0 }
[role=treeitem] { min-height: 24px; padding-right: 10px; isolation: isolate }
.twisty { display: flex; flex: none; width: 12px; color: var(--quiet) }
.twisty .icon { width: 12px; height: 12px }
[aria-expanded=true] > .twisty .icon { transform: rotate(90deg) }
.name { flex: none; max-width: 50% }
.section .name { font: 650 13px/1.4 system-ui, sans-serif }
:not(.section) > .name:not(.range)::after { content: ':'; color: var(--quiet) }
.range, .value { color: var(--quiet) }
.value.string { color: var(--string) } .value.number, .value.bigint { color: var(--number) }
.value.boolean, .value.symbol, .value.function { color: var(--word) } .value.error { color: var(--bad) }
.note, .origin { padding: 1px 7px; border-radius: 9px; background: var(--hover); color: var(--quiet); font: 12px/1.4 system-ui, sans-serif }
.note.good { background: var(--good-back); color: var(--string) }
.note.busy { background: var(--busy-back); color: var(--busy) }
.note.bad { background: var(--bad-back); color: var(--bad) }
.watched { display: flex; flex: none; align-items: center; gap: 3px; color: var(--accent); font: 12px system-ui, sans-serif }
.watched .icon { width: 13px; height: 13px; stroke-width: 1.2 }
.pencil { display: grid; flex: none; place-items: center; width: 24px; height: 24px; color: var(--quiet); cursor: pointer; visibility: hidden }
:is([role=treeitem]:hover, :focus > [aria-selected=true]) > .pencil { visibility: visible }
.changed { position: absolute; inset: 0; z-index: -1; background: var(--lit); opacity: 0; animation: lit 1.4s ease-in }
@keyframes lit { from { opacity: 1 } }
@media (prefers-reduced-motion: reduce) { .changed { animation-timing-function: step-end } }
.editor { flex-wrap: wrap; border-top: 1px solid var(--line) }
.editor label { max-width: 100%; overflow-wrap: anywhere }
.editor input { flex-basis: 120px }
.editor p { flex-basis: 100%; margin: 0; color: var(--bad); overflow-wrap: anywhere }
.editor p:empty { position: absolute }

.entries > div { min-height: 28px; padding: 0 10px }
.entries > div::before { content: ''; flex: none; width: 7px; height: 7px; border-radius: 50%; background: var(--accent) }
.entries > .event::before { border-radius: 1px; background: var(--busy); transform: rotate(45deg) }
.entries > .ahead::before { background: none; box-shadow: inset 0 0 0 1px var(--quiet) }
.entries .label { flex: 1; font: var(--mono) }
.ahead .label { color: var(--quiet); font-style: italic }
.entries .watched { min-width: 32px }
.took { flex: none; width: 54px; color: var(--quiet); font-size: 12px; text-align: right; font-variant-numeric: tabular-nums }
.took.slow { color: var(--bad); font-weight: 650 }
.details { flex: 1.2; min-width: 0; border-left: 1px solid var(--line) }
.heading { display: flex; align-items: center; justify-content: space-between; gap: 10px; padding: 6px 10px }
.heading strong { display: block; font: var(--mono); font-weight: 650; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
caption { caption-side: bottom; padding: 8px }
th, td { padding: 5px 10px; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top }
td { overflow-wrap: anywhere }
th { color: var(--quiet); font-size: 12px; font-weight: 500 }
.count { text-align: right; font-variant-numeric: tabular-nums }
.changes, dd { margin: 0 }
.changes > div { display: flex; flex-wrap: wrap; gap: 2px 12px; padding: 6px 10px; border-top: 1px solid var(--line) }
dd { display: flex; flex-wrap: wrap; gap: 2px 4px }
dt, del, ins { overflow-wrap: anywhere }
del, ins { padding: 0 6px; border-radius: 4px; font: var(--mono); text-decoration: none; white-space: pre-wrap }
del { background: var(--bad-back) } del::before { content: '− '; color: var(--bad) }
ins { background: var(--good-back) } ins::before { content: '+ '; color: var(--string) }

.travel { gap: 6px; padding-block: 4px max(4px, env(safe-area-inset-bottom)); border-top: 1px solid var(--line); background: var(--raised) }
.travel input { min-width: 60px; margin: 0; padding: 0; border: 0; background: none; accent-color: var(--accent) }
.moment { flex: 1; color: var(--quiet); text-align: right; white-space: nowrap }
.past .travel { background: var(--busy-back) }
.past .moment { color: var(--busy) }

@media (max-width: 640px) {
  .brand { display: none }
  .top { gap: 0; padding-inline: 2px 6px }
  [role=tab] { padding: 0 7px }
  .split, .halves { flex-direction: column }
  .subjects { display: flex; width: auto; padding: 4px 6px; border-right: 0; border-bottom: 1px solid var(--line) }
  .subjects > div { flex: none; max-width: 70% }
  .tools { padding-block: 4px }
  .editor label { flex-basis: 100% }
  .travel input { flex: .6 }
  .details { flex: 1; border-top: 1px solid var(--line); border-left: 0 }
}
/* A phone zooms in on a field whose text is smaller than this. */
@media (pointer: coarse) {
  input, .editor input { font-size: 16px }
  [role=treeitem], .entries > div, .subjects > div, button { min-height: 32px }
  .resizer { top: -20px; height: 24px }
}
@media (forced-colors: active) {
  [aria-selected=true], [aria-pressed=true] { outline: 1px solid Highlight; outline-offset: -1px }
  .launcher { border: 1px solid }
}
`
