/** The gallery: each view's link by its name. A zoom here frames a square picture, which is fitted to the window. */
export const VIEWS = {
  "The classic": "sequence=AB&a=3&b=3&zoom=3",
  "Zircon Zity": "sequence=AAAAAABBBBBB&a_min=2.5&a_max=3.4&b_min=3.4&b_max=4&range=-1.2,0.7",
  "The eye": "sequence=ABC&c=3.6&a=3.36&b=3.3&zoom=4.4&palette=rose&range=-0.9,0.55",
  Pagoda: "sequence=AAAAAAAAAAAABBBBBBBBBBBB&a=3.24&b=3.76&zoom=5.2&palette=ice&range=-1,0.6",
  "The swallow": "sequence=AB&n=2000&warmup=200&a=3.84&b=3.84&zoom=8&range=-1.4,1",
  "Glass bird": "sequence=ACBC&c=3.4&a=3.35&b=3.49&zoom=4&palette=magma&range=-1.2,0.3",
  AABAB: "sequence=AABAB&a=3&b=3&zoom=3&range=-1.6,0.9",
  Jellyfish: "sequence=AABAB&n=4000&warmup=600&a=3.85&b=3.85&zoom=7.3&palette=ice&range=-0.9,1",
  "Two koi": "sequence=AABABAB&a=3.38&b=3.78&zoom=5.3&palette=rose&range=-0.8,0.8",
  "Oil on water": "sequence=ABCCBAA&c=3.5&a=3.25&b=3.33&zoom=4.1&palette=rainbow&range=-0.9,0.7",
  Whirlpool: "sequence=ABCCBAA&c=3.5&a=3.24&b=3.77&zoom=5.3&range=-0.7,0.7",
  Conch: "sequence=ABABABABABABA&a=3.83&b=3.46&zoom=5.8&palette=rose&range=-0.7,0.7",
  "Silver reeds": "sequence=AAAAAABBBBBB&a=2.93&b=3.73&zoom=6.2&palette=mono&range=-0.8,0.5",
  "Three letters":
    "sequence=ABACBACBACBBCABACCBABCABACBCABC&n=3000&c=2.86&range=-0.4,0.2&a_min=2.1472&a_max=2.2895&b_min=3.7194&b_max=3.861744&palette=rose",
  "Beyond the square": "sequence=AB&a=1.5&b=1.5&zoom=0.5",
  "Zebra star": "sequence=AAABBB&a=1.2&b=1.2&zoom=1.4&palette=zebra&range=-2.5,0.8",
  "Swallow of period 68":
    "sequence=AB&n=816&warmup=68&a=3.871280185422862757229&b=3.726139620720671431011&zoom=48.7&range=-0.12,1",
  "Swallow of period 95":
    "sequence=AABAB&n=1140&warmup=95&a=3.8811624015790412466326680218&b=3.9190337824678899811180532278&zoom=74.1&range=-0.084,1&palette=ice",
  "Swallow of period 210":
    "sequence=AB&n=2520&warmup=210&a=3.71508538888541412858793118831171579580665122112&b=3.94182182738502087882127767708002345986415378955&zoom=134.4&range=-0.038,1",
  "Swallow of period 540":
    "sequence=AAB&n=6480&warmup=540&a=3.94297575765922365977408762382847542034685861787565504788658285748269764179131305687682871373088138379014656580529482145203852498&b=3.80268726652095033602272002276088403492899663370442432061694289277953265957807841140071766395366883367038152907025645630070006841&zoom=404.2&range=-0.015,1&palette=rose",
  "Swallow of period 1486":
    "sequence=AB&n=17832&warmup=1486&a=3.873777836037633063414741982545622561878509101044086897821765778658987703527225737816089778997157525654422800182204810044475335559474752715499769750301767190706754528887721182817198271190429576779568788322162721942120666663316682313690878270654044075060889188532847229892040478056306611417487737287494327&b=3.880241792817682259271560503914826325964223851433152626229051887276133662098909504853432214057800460844721128606114372948159442168160028902420431960209682681607870543211539390358599052420531719977754733215833314495492351855254436544353358952172551282513438183548389860624572793272386532461118674339162887&zoom=985.6&range=-0.0054,1",
};
