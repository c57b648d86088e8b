"""Swear words by language, as patterns for whole words. The lists are model-written."""

from typing import NamedTuple


class SwearWords(NamedTuple):
    strong: str  # those with no harmless meaning
    # Milder oaths, and words that are coarse in only one of their meanings. A translator may render them more strongly.
    mild: str


SWEAR_WORDS = {
    "ar": SwearWords(
        r"(?:ال)?(?:شرموط|قحب|منيوك|عرص)ة? كسمك",
        r"(?:ال)?لع[ني]\w* تبا\w* سحقا\w* خرا\w* (?:ال)?عاهر\w*",
    ),
    "cs": SwearWords(
        r"kurv\w+ zkurv\w+ píč[aeiou]\w* kokot(?:[aiu]|e|ové)? čurák\w* (?:za|po|na)sran\w+ sračk\w+ prdel\w* zmrd\w*",
        r"sakra\w* zatracen\w+ hovn\w+ hoven hajzl\w* blb\w+ debil\w* háje kruci\w* ser[eu]\w* \w*srat\w* mrd\w+ "
        r"děvk\w+",
    ),
    "da": SwearWords(
        r"fisse\w* kneppe\w* røvhul\w*",
        r"lort\w* fanden\w* helvede\w* satan\w* pis\w* sgu luder\w* røv\w*",
    ),
    "de": SwearWords(
        r"schei(?:ß|ss)\w* beschissen\w* arschl[oö]ch\w* fick(?:en|t|e|st)? (?:ver|ge)fickt\w* fotzen? wichser\w* "
        r"hurens[oö]hn\w* schlampen?",
        r"verdammt\w* verflucht\w* mist\w* \w*kack\w* \w*arsch\w* huren? nutten? teufel hölle \w*piss\w* dreck\w* "
        r"\w*schei(?:ß|ss)\w* schwanz idiot\w* blöd\w*",
    ),
    "el": SwearWords(
        r"μαλάκ(?:ας?|ες) γαμ(?:ώ|ώτο|ημέν\w+) πουτάν\w+ μουνί",
        r"σκατ\w+ διάολ\w+ κώλ\w+ ανάθεμα",
    ),
    "en": SwearWords(
        r"(?:mother)?fuck\w* (?:bull)?shit(?:s|ty|ting|head|hole)? cunts? a(?:ss|rse)holes? sluts? wankers? "
        r"dickheads?",
        r"\w*fuck\w* \w*shit\w* \w*damn\w* dammit darn\w* hell hella heck crap\w* bloody bugger\w* bollocks piss\w* "
        r"\w*(?:bad|dumb|jack|kick|smart)ass\w* ass(?:es|ed)? arse\w* butts? bitch\w* bastards? whores? hookers? "
        r"dicks? cocks? pricks? pussy twats? jerks? douche\w* scum\w* screw(?:s|ed|ing)? suck(?:s|ed|ers?)? "
        r"fr[ei]a?[ck]+in\w* friggin\w* effin\w* f[ck]+(?:ing?|n|ed)? wtf\w* [sg]tfu gtfo omfg ffs fml af bs lmf?ao "
        r"mf poop\w* turds? idiots? morons? stupid lousy jesus christ",
    ),
    "es": SwearWords(
        r"put[ao]s? hijueputas? mierdas? joder jodid[ao]s? jódete coño gilipollas cabr[oó]n(?:es|a)? pendej[ao]s? "
        r"ching(?:ar|ad[ao]s?|a)",
        r"maldi\w+ carajo diablos? demonios? hostias? culos? cojon\w+ zorras? perras? pollas? verga caga\w+ cago "
        r"jod\w+ foll\w+ idiotas? imbécil\w* pinche\w*",
    ),
    "fi": SwearWords(
        r"vit(?:tu|u[nt])\w* paska\w* kyrpä\w* mulkku\w* kusipä\w+",
        r"perkele\w* saatana\w* helvet\w+ hit[ot]\w* huora\w* perse\w*",
    ),
    "fr": SwearWords(
        r"putains? putes? merdes? merdique\w* connards? connasses? salopes? encul[ée]\w* niqu(?:er|ez)",
        r"bordel con(?:ne)?s? conneries? fout\w+ fous chi(?:er|ante?s?) culs? salauds? bais\w+ zut mince sacrée? "
        r"maudite?s? diable emmerd\w+ couill\w+ bites? idiote?s?",
    ),
    "he": SwearWords(
        r"[הו]?(?:שרמוט\w+|מזדיי[ןנ]\w*|מזדיינת|חרא) כוסאמק",
        r"לעזאזל ה?זונ(?:ה|ות) ה?מזוי\w+ ה?ארור\w* זין פאק\w* ה?מחורב\w+",
    ),
    "hi": SwearWords(
        r"मादरचोद बहनचोद भोसड़ी\w* चूतिय\w+ गांडू",
        r"साल[ाे] कमीन\w+ हरामी रंडी बकवास लानत",
    ),
    "hr": SwearWords(
        r"jeb[aeio]\w* [sz]a?jeb\w+ pičk\w+ kurac kurc[aeu] kurv\w+ sranj\w+",
        r"govn\w+ vrag\w* dovraga proklet\w+ šupak \w*sra[nt]\w*",
    ),
    "hu": SwearWords(
        r"(?:ki)?baszott bassza baszd bazdmeg kurv[aá]\w* fasz(?:t|om\w*|fej\w*)? geci\w*",
        r"szar\w* franc\w* rohadt\w* segg\w* picsá\w*",
    ),
    "id": SwearWords(
        r"kontol memek ngentot bangsat",
        r"sial\w* anjing brengsek bajingan tai keparat",
    ),
    "it": SwearWords(
        r"cazz[oi] cazzat[ae] merd[ae] vaffanculo fanculo stronz\w+ puttan[ae] coglion[ei] fottut[aeio] fottiti",
        r"dann(?:azione|at[aeio]) maled\w+ diavolo cavolo culo troia porc[ao] bastard[aeio] incazz\w+ minchia idiot\w",
    ),
    "ja": SwearWords(
        r"くそったれ クソッタレ クソ野郎 糞野郎 くたばれ",
        r"くそ クソ 糞 畜生 ちくしょう バカ 馬鹿 野郎 ファック ビッチ",
    ),
    "ko": SwearWords(
        r"씨발 씨팔 개새끼 좆 지랄 병신",
        r"젠장 제기랄 빌어먹 망할 새끼 시발 존나 염병",
    ),
    "nl": SwearWords(
        r"kut klootzak\w* godverdomme neuken kankerlijer\w*",
        r"verdom\w+ klote\w* kut\w+ stront\w* hoer(?:en)? lul reet",
    ),
    "pl": SwearWords(
        r"kurw\w+ skurw\w+ chuj\w* \w*pierd[oa]l\w* (?:za|po|wy|z)?jeb\w+ pizd\w+ gówn\w+",
        r"choler\w+ dup\w+ kurczę pieprz\w+ diab\w+ suk[aio] dziwk\w+ wkurw\w+ idiot\w+",
    ),
    "pt": SwearWords(
        r"putas? merdas? caralhos? porra foder fodid[ao]s? foda-se b[ou]cetas?",
        r"droga maldit[ao]s? diabos? raios inferno bostas? cu fod\w+ putos? cacete cabrão vadias? idiotas?",
    ),
    "ro": SwearWords(
        r"pizd[aăe]\w* muie futu-\w+ căcat\w* curv[ăe]",
        r"dracu\w* naib\w+ rahat\w* pul[aăi] fut\w* cur",
    ),
    "ru": SwearWords(
        r"бля(?:д\w+|ть)? (?:на|по|ни)?ху[йяеё]\w* оху[еи]\w+ \w*пизд\w+ "
        r"(?:за|у|вы|на|долбо)?[её]б(?:а[нтл]|у[чт]|л[аяи])\w* долбо[её]б\w* муда[кч]\w* говн\w+",
        r"ч[её]рт\w* блин сук[аиу] сучк\w+ дерьм\w+ жоп\w+ \w*хрен\w* \w*хер(?:а|ня|ов\w+)? \w*фиг\w* проклят\w+ "
        r"ублюд\w+ шлюх\w+ трах\w+ \w*сра[нт]\w* идиот\w*",
    ),
    "sv": SwearWords(
        r"fitt(?:a|an|or) knull\w+ kuk(?:en)? rövhål\w*",
        r"jävl\w+ jävel\w* fan helvete\w* skit\w* hor(?:a|an|or) satan\w*",
    ),
    "tr": SwearWords(
        r"siktir\w* sikeyim sikerim orospu\w* amına amcık\w* yarra[kğ]\w*",
        r"lanet\w* kahret\w+ kahrol\w+ bok\w* piç\w* göt\w? sik\w+",
    ),
    "uk": SwearWords(
        r"бля(?:д\w+|ть)? (?:на|по|ні)?ху[йяєї]\w* \w*пизд\w+ (?:за|ви|на)?[їй]о?б(?:а[нтл]|у[чт])\w* муда[кч]\w* "
        r"г[іо]вн\w+",
        r"чорт\w* біс\w* дідьк\w+ сук[аиу] лайн\w+ срак\w+ дуп\w+ курв\w+ клят\w+ трясця ідіот\w*",
    ),
    "vi": SwearWords(
        r"địt đụ lồn cặc đéo",
        r"cứt đĩ khốn chó tiệt",
    ),
    "zh": SwearWords(
        r"他[妈媽]的(?![妈媽]) [操肏草]你[妈媽] 傻[逼屄] 肏 婊子 王八蛋 狗日的",
        r"(?<![妈媽])[妈媽]的 他[妈媽](?![妈媽]) [该該]死 混蛋 卧槽 我[靠操草去] "
        r"狗屎 屁 屎 [见見]鬼 尼[玛瑪] 垃圾 坑爹 特么 逼 tmd",
    ),
}
# These are borrowed the world over.
STRONG_EVERYWHERE = r"(?:mother)?fuck\w*"
# As in f*** and sh*t.
MASKED = r"\p{L}{1,3}[*#@$%&]{2,}\p{L}* \p{L}+\*\p{L}{1,4} 🤬 💩 🖕"
