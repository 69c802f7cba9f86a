//! Cutting a drum's name into the words that say what it is.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use backbeat_model::Role;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    /// Names a drum outright.
    Noun(Role),
    /// Names a drum if nothing else does: `OH` is also an overhead microphone.
    Code(Role),
    Hat,
    Tom,
    Cymbal,
    /// A cajon, a djembe or the like, whose strokes can make a whole kit.
    HandDrum,
    /// One of the West African stick drums, which carry a bell.
    Dunun(Role),
    Bass,
    Slap,
    Bell,
    Rim,
    Rimshot,
    Stick,
    Closed,
    Open,
    Half,
    Pedal,
    Muted,
    High,
    Mid,
    Low,
    Floor,
    Long,
    /// A way of playing that must not be a groove's ordinary stroke.
    Odd,
    /// Says nothing, but is often glued to a word that does.
    Filler,
    Number(u32),
}

use Role::*;
use Word::{Code, Noun};

#[rustfmt::skip]
const SPELLINGS: &[(Word, &str)] = &[
    (Noun(Kick), "kick kik kck bassdrum bdrum kdrum basedrum bassdrm bombo bumbo grossecaisse grancassa cassa \
        basstrommel grossetrommel bastrumma stopa basari бочка キック バスドラ 底鼓 大鼓"),
    (Noun(Snare), "snare snr sdrum caisseclaire caja caixa rullante redoblante tarola kleinetrommel virvel \
        werbel virveli малый рабочий スネア 军鼓 小鼓"),
    (Noun(SideStick), "sidestick xstick crossstick crosstick sstick rimclick sidestk"),
    (Noun(Clap), "clap handclap clp palmas klatschen хлопок クラップ"),
    (Word::Hat, "hat hihat highhat hh hhat charleston charley charles chimbal contratiempo хэт хет ハイハット 踩镲"),
    (Word::Tom, "tom tomtom rototom racktom том タム 通鼓"),
    (Noun(TomFloor), "floortom standtom ftom timpano goliat"),
    (Noun(Crash), "crash crsh cras ataque крэш креш クラッシュ 吊镲"),
    (Noun(Ride), "ride conducao райд ライド 叮叮镲"),
    (Noun(China), "china chinese chinois chino чайна チャイナ"),
    (Noun(Splash), "splash spla splsh сплэш スプラッシュ"),
    (Word::Cymbal, "cymbal cym cymb cymbale becken piatto plato platillo prato talerz тарелка シンバル"),
    (Noun(Tambourine), "tambourine tamb tambo tamborine tambourin tamburin tamburello pandereta pandeiro \
        schellenkranz бубен タンバリン"),
    (Noun(Cowbell), "cowbell cow cencerro kuhglocke campanaccio ковбелл カウベル"),
    (Noun(Shaker), "shaker shake shkr shekere caxixi ganza chocalho egg шейкер シェイカー"),
    (Noun(Cabasa), "cabasa cabassa afuche"),
    (Noun(Maracas), "maraca maracca"),
    (Noun(Claves), "clave klanghoelzer"),
    (Noun(WoodblockHigh), "woodblock block woodblk wblock holzblock jamblock"),
    (Noun(BongoHigh), "bongo"),
    (Noun(CongaHigh), "conga quinto"),
    (Noun(CongaLow), "tumba tumbadora"),
    (Noun(TimbaleHigh), "timbale timbal"),
    (Noun(AgogoHigh), "agogo gankogui"),
    (Noun(Vibraslap), "vibraslap quijada"),
    (Noun(WhistleShort), "whistle apito pfeife sifflet"),
    (Noun(GuiroShort), "guiro"),
    (Noun(CuicaOpen), "cuica"),
    (Noun(TriangleOpen), "triangle triangel triangulo triangolo"),
    (Word::HandDrum, "cajon djembe jembe darbuka doumbek derbake bodhran udu カホン ジャンベ"),
    (Word::Dunun(TomFloor), "dununba dundunba doundounba dunun dundun"),
    (Word::Dunun(TomLow), "sangban"),
    (Word::Dunun(TomHigh), "kenkeni"),
    (Code(Kick), "bd kd bdr"),
    (Code(Snare), "sd sn"),
    (Code(SideStick), "rs ss"),
    (Code(Clap), "cp snap fingersnap"),
    (Code(HatClosed), "ch chh hhc clhh"),
    (Code(HatOpen), "oh ohh hho ophh"),
    (Code(HatPedal), "ph phh hhp hhf"),
    (Code(TomHigh), "ht"),
    (Code(TomMid), "mt"),
    (Code(TomLow), "lt"),
    (Code(TomFloor), "ft surdo"),
    (Code(Crash), "cy cr cc"),
    (Code(Ride), "rd rc"),
    (Code(Cowbell), "cb"),
    (Code(Maracas), "ma"),
    (Code(CongaHigh), "hc mc"),
    (Code(CongaLow), "lc"),
    (Code(Other), "zap laser scratch chime bellchime belltree gong castanet metronome vox vocal jingle sleigh"),
    (Word::Bass, "bass basse bajo thump dum doum boom"),
    (Word::Slap, "slap tek tak claque"),
    (Word::Bell, "bell cup dome cloche campana glocke kuppe cupula"),
    (Word::Rim, "rim aro cercle"),
    (Word::Rimshot, "rimshot shot"),
    (Word::Stick, "stick stk click cross baguette"),
    (Word::Closed, "closed close clos cl cls clsd tight ferme fermee cerrado fechado chiuso geschlossen zu \
        dicht закрытый クローズ 闭"),
    (Word::Open, "open opened op opn ouvert ouverte abierto aberto aperto offen auf открытый オープン 开"),
    (Word::Half, "half halfopen semi semiopen loose swish swis slosh halb demi mezzo meio"),
    (Word::Pedal, "pedal pedale peda ped pd pdl foot chick fuss pied pie step stomp педаль ペダル"),
    (Word::Muted, "mute muted mut damped dead"),
    (Word::High, "high hi small hoch aigu agudo alto высокий"),
    (Word::Mid, "mid middle med medium medio mittel средний"),
    (Word::Low, "low lo large big tief grave bas bajo basso низкий"),
    (Word::Floor, "floor flr piso chao напольный フロア"),
    (Word::Long, "long"),
    (Word::Odd, "roll choke choked flam drag ruff buzz swirl sweep reverse rev fx sfx ghost grab off rest"),
    (Word::Filler, "drum side hand wood rack inch edge tip left right soft hard"),
];

/// Long enough for any two or three words; it bounds the search.
const LONGEST_TOKEN: usize = 48;

static VOCABULARY: LazyLock<HashMap<&str, Word>> = LazyLock::new(|| {
    let spellings = SPELLINGS.iter().rev();
    spellings.flat_map(|(word, all)| all.split_whitespace().map(move |it| (it, *word))).collect()
});

impl Word {
    pub fn is_drum(self) -> bool {
        matches!(self, Noun(_) | Self::Hat | Self::Tom | Self::Cymbal | Self::HandDrum | Self::Dunun(_))
    }
}

/// Cuts at punctuation, between letters and digits, and before a capital that starts a word.
pub(in crate::kit) fn pieces(name: &str) -> Vec<Range<usize>> {
    let is_accent = |letter: char| ('\u{300}'..='\u{36f}').contains(&letter);
    let letters: Vec<(usize, char)> = name.char_indices().collect();
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for (index, &(at, letter)) in letters.iter().enumerate() {
        let starts_word = letters[..index].last().is_some_and(|(_, before)| {
            let lower_follows = letters.get(index + 1).is_some_and(|(_, next)| next.is_lowercase());
            before.is_ascii_digit() != letter.is_ascii_digit()
                || letter.is_uppercase() && (before.is_lowercase() || lower_follows)
        });
        match pieces.last_mut() {
            _ if !letter.is_alphanumeric() && !is_accent(letter) => {}
            Some(piece) if piece.end == at && !starts_word => piece.end += letter.len_utf8(),
            _ => pieces.push(at..at + letter.len_utf8()),
        }
    }
    pieces
}

/// The [`pieces`] in lower case and without accents.
pub(in crate::kit) fn tokens(name: &str) -> Vec<String> {
    let token = |piece: Range<usize>| {
        let mut token = String::new();
        name[piece]
            .chars()
            .flat_map(char::to_lowercase)
            .for_each(|letter| push_unaccented(&mut token, letter));
        token
    };
    pieces(name).into_iter().map(token).collect()
}

fn push_unaccented(token: &mut String, letter: char) {
    match letter {
        'à'..='å' => token.push('a'),
        'ç' => token.push('c'),
        'è'..='ë' => token.push('e'),
        'ì'..='ï' => token.push('i'),
        'ò'..='ö' => token.push('o'),
        'ù'..='ü' => token.push('u'),
        '\u{300}'..='\u{36f}' => {}
        'ß' => token.push_str("ss"),
        _ => token.push(letter),
    }
}

pub(super) fn words(tokens: &[String]) -> Vec<Word> {
    let (mut words, mut rest) = (Vec::new(), tokens);
    while let [token, following @ ..] = rest {
        // "Bass Drum", "Hi-Hat" and "Caisse claire" are one word each.
        let pair = following.first().and_then(|next| exact(&format!("{token}{next}")));
        let pair = pair.filter(|word| !matches!(word, Word::Number(_)));
        words.extend(pair.map_or_else(|| within(token), |word| vec![word]));
        rest = &following[usize::from(pair.is_some())..];
    }
    words
}

fn exact(token: &str) -> Option<Word> {
    let singular = || VOCABULARY.get(token.strip_suffix('s').filter(|it| it.len() > 2)?);
    VOCABULARY.get(token).or_else(singular).copied().or_else(|| token.parse().ok().map(Word::Number))
}

/// The words of a token, which may be several glued together: "closedhihat", "fatkick".
fn within(token: &str) -> Vec<Word> {
    if let Some(word) = exact(token) {
        return vec![word];
    }
    if token.len() > LONGEST_TOKEN {
        return Vec::new();
    }
    if let Some(words) = split(token).filter(|words| words.iter().any(|word| word.is_drum())) {
        return words;
    }
    // Short words hide in others: "custom", "that", "pride". Scripts without spaces leave no choice.
    let is_telling = |spelling: &str, word: Word| match spelling.chars().next() {
        Some(first) if first > '\u{2e80}' => true,
        _ => word.is_drum() && (spelling.chars().count() > 4 || ["kick", "clap"].contains(&spelling)),
    };
    let telling = VOCABULARY.iter().filter(|(spelling, word)| is_telling(spelling, **word));
    let mut found: Vec<_> = telling.filter_map(|(it, word)| Some((token.find(it)?, *it, *word))).collect();
    found.sort_by_key(|(at, spelling, _)| (*at, std::cmp::Reverse(spelling.len())));
    found.into_iter().map(|(.., word)| word).collect()
}

/// The fewest words that spell all of `token`.
fn split(token: &str) -> Option<Vec<Word>> {
    let mut best: Vec<Option<Vec<Word>>> = vec![None; token.len() + 1];
    best[0] = Some(Vec::new());
    for end in 1..=token.len() {
        let extend = |start: usize| {
            let word = *VOCABULARY.get(token.get(start..end)?).filter(|word| !matches!(word, Code(_)))?;
            Some([best[start].as_deref()?, &[word]].concat())
        };
        best[end] = (0..end).filter_map(extend).min_by_key(Vec::len);
    }
    best.pop().flatten()
}
