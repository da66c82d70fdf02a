"""Formulas to check against LibreOffice, and those for which Excel's rules are the reference."""

from apps.formulas.values import Error

TABLES = {
    "xs": [[1], [2], [4], [5], [7], [8], [11]],
    "ys": [[2.3], [4.1], [4.1], [9.7], [8.2], [15.5], [19]],
    "twoxs": [[1, 3], [2, 1], [4, 4], [5, 1], [7, 5], [8, 9], [11, 2]],
    "mixed": [[3], ["pump"], [None], [-1.5], ["Pump 2"], [0], [3]],
    "names": [["axle"], ["brake"], ["door"], ["motor"], ["pump"], ["pump*"], ["wheel"]],
    "square": [[4, 1, 2], [0, 3, -1], [5, 2, 7]],
    "flows": [[-1000], [300], [420], [680]],
    "blank": [[None]],
    "word": [["five"]],
}

# Each line is names | arguments | arguments…, and gives every name with every list of arguments.
_AGREED = r"""
ABS SIGN EXP DEGREES RADIANS SIN COS TAN COT SEC CSC ATAN ACOT SINH COSH TANH | 0.7 | -2.5 | xs
COTH SECH CSCH ASINH FISHERINV ERF ERFC ERF.PRECISE ERFC.PRECISE PHI GAUSS GAMMA | 0.7 | -2.5
LN LOG LOG10 SQRT SQRTPI ACOSH ACOTH GAMMALN GAMMALN.PRECISE | 2.5 | 1000 | -0.5
ASIN ACOS ATANH FISHER | 0.3 | -0.8 | 2
LOG POWER ATAN2 DELTA GESTEP ERF | 8,2 | 0.3,0.5 | 2,2
POWER | -2,3 | xs,2 | -2,0.5 | -8,1/3
PI TRUE FALSE NA |
SUM PRODUCT SUMSQ AVERAGE MAX MIN MEDIAN DEVSQ AVEDEV COUNT COUNTA | ys | mixed | xs,2,square
VAR VAR.S VAR.P VARP STDEV STDEV.S STDEV.P STDEVP SKEW SKEW.P KURT | ys | mixed | xs,square | blank
AVERAGEA MAXA MINA VARA VARPA STDEVA STDEVPA | ys | mixed | mixed,TRUE
SUM AVERAGE MAX MIN MEDIAN COUNT COUNTA PRODUCT | blank | word | word,2
GEOMEAN HARMEAN MODE MODE.SNGL MODE.MULT | ys | 2,2,8
SUM | xs*ys | (xs>4)*ys | IF(xs>4,ys,0) | IF(xs>4,ys) | POWER(ys-AVERAGE(ys),2) | 1/(xs-2)
SUMPRODUCT | xs | xs,ys | --(xs>2),ys | xs,square
SUMXMY2 | ys,xs
SUMX2MY2 SUMX2PY2 CORREL PEARSON RSQ COVAR COVARIANCE.P COVARIANCE.S | ys,xs | mixed,xs
SLOPE INTERCEPT STEYX | ys,xs | mixed,xs | xs,mixed
SERIESSUM | 0.5,1,2,xs
ROUND ROUNDUP ROUNDDOWN TRUNC | 2.675,2 | 1.005,2 | -2.5,0 | 0.1+0.2,1 | 1250,-2 | 4.35*100,0
ROUND ROUNDUP ROUNDDOWN TRUNC | 8.245E-5,7 | 0,3 | 49,-2 | 1.5,30
INT TRUNC EVEN ODD | 2.5 | -2.5 | 3 | -4 | 0 | 0.1
CEILING FLOOR | 2.5,1 | -2.5,-2 | -2.5,2 | 0.234,0.01 | 0.3,0.1 | 2.5,-2 | 0,3
CEILING.MATH FLOOR.MATH | 24.3,5 | -8.1,2 | -5.5,2,1 | 6.7
CEILING.PRECISE ISO.CEILING FLOOR.PRECISE | 4.3 | -4.3,2 | -4.3,-2 | 4.3,-2
MROUND | 10,3 | -10,-3 | 1.3,0.2 | 7.5,5 | 5,0
MOD QUOTIENT | 7,3 | -7,3 | 7,-3 | 5.5,2 | 1,0
FACT FACTDOUBLE | 0 | 7 | 10.9 | 170 | -2
COMBIN PERMUT PERMUTATIONA COMBINA | 8,3 | 100,50 | 5,0 | 6.9,2.9
MULTINOMIAL GCD LCM | 4,6,10 | xs
BESSELI BESSELJ BESSELK BESSELY | 1.5,1 | 2.5,0
ISBLANK ISNUMBER ISTEXT ISNONTEXT ISERROR ISERR ISNA | 1 | word | blank | NA() | 1/0
ISLOGICAL | 1>0 | word
ISEVEN ISODD NOT N | 3 | -2.5 | 0
N T TYPE | word | 2
ERROR.TYPE | 1/0 | NA() | 1
AND OR XOR | TRUE,FALSE | 1,2,3 | xs>0 | mixed | word
IF | 1>2,1 | 2,"a","b" | blank,1,2 | xs>4,ys,-ys | xs>4,"high","low" | 1/0,1,2 | word="FIVE",1,2
IFERROR IFNA | 1/0,2 | NA(),2 | 1,2 | MATCH(3,xs,0),0
IFERROR | 1/(xs-2),0
IFS | 1>2,"a",2>1,"b" | 1>2,"a"
SWITCH | 2,1,"a",2,"b" | 3,1,"a","c" | 3,1,"a"
CHOOSE | 2,"a","b" | 2.9,1,2,3 | 4,1,2
COUNTIF SUMIF AVERAGEIF | xs,">4" | ys,4.1 | ys,"<>4.1" | mixed,"<=0"
COUNTIF SUMIF AVERAGEIF | xs,">"&AVERAGE(xs) | xs,">99"
COUNTIF | mixed,"pump" | mixed,"pump*" | mixed,"<>" | mixed,"<>3" | names,"*o?" | names,"pump~*"
COUNTIF | names,">d" | names,"*o*o*" | mixed,"=" | mixed,"3" | xs,{1;3;4} | mixed,"<>pump"
SUMIF AVERAGEIF | names,"p*",ys | xs,">=5",mixed
COUNTIFS | xs,">1",ys,"<10" | xs,">1",names,"*r*",ys,4.1
SUMIFS AVERAGEIFS MAXIFS MINIFS | ys,xs,">1",xs,"<8" | ys,names,"*r"
COUNTBLANK ROWS COLUMNS | mixed | twoxs
SUBTOTAL | 1,ys | 2,mixed | 3,mixed | 4,ys | 5,ys | 6,ys | 7,ys | 8,ys | 109,ys | 10,ys | 11,ys
VLOOKUP | 6,twoxs,2 | 7,twoxs,2,FALSE | 6,twoxs,2,FALSE | 0,twoxs,2 | 99,twoxs,2 | "MO*",names,1,0
HLOOKUP | 1,square,3,FALSE | 2.5,{1,2,3;4,5,6},2
LOOKUP | 6,xs,ys | 6,twoxs | "e",names,xs | 0,xs,ys | 2,{1,2,3;4,5,6}
MATCH | 6,xs | 4.1,ys,0 | 4.1,ys,1 | 6,{9,7,5},-1 | "d??r",names,0 | 0,mixed,0 | 3,xs,0
INDEX | xs,3 | square,2,3 | square,0,2 | square,2,0 | {1,2,3},2 | xs,9
TRANSPOSE MINVERSE MDETERM | square | {1,2;3,4}
MMULT | square,square | TRANSPOSE(xs),twoxs | xs,xs
MUNIT | 3
SMALL LARGE | ys,2 | mixed,1 | ys,8 | ys,{1;3}
RANK RANK.EQ RANK.AVG | 4.1,ys | 4.1,ys,1 | 19,ys,0
PERCENTILE PERCENTILE.INC PERCENTILE.EXC TRIMMEAN | ys,0.3 | ys,0.875 | mixed,0.5 | ys,1.5
QUARTILE QUARTILE.INC QUARTILE.EXC | ys,1 | ys,2 | ys,3 | ys,5
PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC | xs,5 | xs,4.1,5
FREQUENCY | ys,{4.1;10} | ys,{10;3} | mixed,xs
PROB | {0,1,2,3},{0.2,0.3,0.1,0.4},2 | {0,1,2,3},{0.2,0.3,0.1,0.4},1,3
STANDARDIZE | 42,40,1.5 | 1,1,0
FORECAST FORECAST.LINEAR | 6,ys,xs
LINEST LOGEST | ys | ys,xs | ys,xs,TRUE,TRUE | ys,twoxs,TRUE,TRUE
LINEST LOGEST | ys,twoxs,FALSE,TRUE | ys,xs,,TRUE
LINEST | TRANSPOSE(ys),TRANSPOSE(twoxs) | ys,xs^{1,2,3},TRUE,TRUE
TREND GROWTH | ys | ys,xs | ys,xs,{3;20} | ys,twoxs,{3,1;20,2} | ys,xs,6,FALSE
NORM.DIST NORMDIST LOGNORM.DIST WEIBULL WEIBULL.DIST | 3,2,1.5,TRUE | 3,2,1.5,FALSE | 3,2,-1,TRUE
GAMMA.DIST GAMMADIST F.DIST | 3,2,5,TRUE | 3,7,5,FALSE | 0.01,9,2,TRUE | 3,0,1,TRUE
NORM.S.DIST | 1.2,TRUE | -7,TRUE | 1.2,FALSE
NORMSDIST NORM.S.INV NORMSINV | 0.975 | 1E-9 | 0.5 | 1
NORM.INV NORMINV LOGNORM.INV LOGINV LOGNORMDIST GAMMA.INV GAMMAINV | 0.9,3,1.5 | 0.001,0.5,2
BETA.INV BETAINV BETADIST F.INV F.INV.RT FINV F.DIST.RT FDIST | 0.05,3,12 | 0.99,1,40 | 0.5,0,3
BETA.DIST | 0.4,2,5,TRUE | 0.4,2,5,FALSE | 2,8,10,TRUE,1,3 | 2,8,10,FALSE,1,3
BETA.INV BETAINV | 0.6,8,10,1,3
EXPON.DIST EXPONDIST POISSON POISSON.DIST | 2,0.7,TRUE | 2,0.7,FALSE | 0,3,FALSE | 90,100,TRUE
CHISQ.DIST T.DIST | 2.5,4,TRUE | 2.5,4,FALSE | 0.5,1,FALSE
CHISQ.DIST.RT CHIDIST T.DIST.RT T.DIST.2T | 2.5,4 | 18.3,10.7 | 1,0
CHISQ.INV CHISQ.INV.RT CHIINV T.INV T.INV.2T TINV | 0.05,9 | 0.99,1 | 0.001,120 | 2,5
TDIST | 1.96,60,1 | 1.96,60,2 | 1,5,3
BINOM.DIST BINOMDIST NEGBINOM.DIST | 3,10,0.2,TRUE | 3,10,0.2,FALSE
BINOM.DIST BINOMDIST NEGBINOM.DIST | 12,900,0.01,FALSE | 3,10,2,TRUE
BINOM.DIST | 10,10,0.9,TRUE | 0,10,0,FALSE | 11,10,0.5,TRUE
NEGBINOMDIST | 10,5,0.25
BINOM.INV CRITBINOM | 6,0.5,0.75 | 1000,0.02,0.95
HYPGEOM.DIST | 1,4,8,20,TRUE | 1,4,8,20,FALSE | 3,50,40,1000,TRUE
HYPGEOMDIST | 1,4,8,20
CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T | 0.05,2.5,50 | 0.05,0,50
Z.TEST ZTEST | ys,7 | ys,10,3
T.TEST TTEST | xs,ys,2,1 | xs,ys,1,2 | square,ys,2,3
F.TEST FTEST | xs,ys | ys,square
CHISQ.TEST CHITEST | xs,ys | {58,35;11,25;10,23},{45.35,47.65;17.56,18.44;16.09,16.91}
CONCAT CONCATENATE | "P = ",0.25,blank,word
CONCAT | mixed
TEXTJOIN | "; ",TRUE,mixed | "-",FALSE,mixed,1
LEN UPPER LOWER TRIM LEFT RIGHT UNICODE | " Так  чи ні " | 12.5
LEFT RIGHT REPT | word,2 | word,9 | word,0 | word,-1
MID | word,2,2 | word,9,1
EXACT | word,"five" | word,"Five"
FIND SEARCH | "v",word | "V",word | "i*e",word | "a","banana",3
REPLACE | word,2,2,"ir"
SUBSTITUTE | "banana","a","o" | "banana","a","o",2 | "banana","a","o",4
CHAR UNICHAR | 65 | 97.5
CODE | word
VALUE | "1.5E3" | "16%" | word
NUMBERVALUE | "2.500,27",",","." | "3.5%","."
FIXED | 1234.567,1 | -1234.567,-1,TRUE | 2.675
TEXT | 2.675,"0.00" | 0.285,"0.0%" | 1234567.8,"#,##0" | 0.0000824,"0.0E+00" | 9.99,"0.0E+00"
TEXT | -7,"000" | 1.5,"0.0##" | 0,"0.00E+00"
DEC2BIN DEC2OCT DEC2HEX | 9 | -100 | 9,6 | 100,1
BIN2DEC OCT2DEC HEX2DEC | 1100100 | "1111111111" | "1G"
BASE | 255,16 | 15,2,10
DECIMAL | "FF",16 | 111,2
BITAND BITOR BITXOR | 13,25
FV PV PMT | 0.01,24,-500 | 0.05,10,-200,-500,1 | 0,10,-200,100
NPER | 0.01,-100,1000 | 0.01,-100,-1000,10000,1
RATE | 48,-200,8000 | 10,-100,-1000,3000,1
NPV | 0.1,flows | 0.1,-100,mixed
IRR | flows | flows,0.5
EFFECT NOMINAL | 0.0525,4
SLN | 30000,7500,10
DATE | 2024,2,29 | 2023,14,35 | 2024,0,0 | 2024,-13,400 | 2024.9,3.9,1.9
YEAR MONTH DAY | 45351 | 45657.99 | 61 | 2958465 | 36585+xs
HOUR MINUTE SECOND | 45351.75 | 0.3472222222222222 | 1.999 | 45000+TIME(8,20,0) | ys/7
DAYS | 45351,45000 | 45000,45351
TIME | 8,20,15 | 1,-30,0 | 0,750,0 | 27,0,0
OFFSET | xs,2,0,3,1 | square,1,1,2,2 | square,2,0,1 | xs,0,0 | xs,1.9,0,2.9,1 | xs,0,0,0,1
SYD | 30000,7500,10,2
"""
AGREED = [
    f"{name}({arguments.strip()})"
    for names, *lists in (line.split("|") for line in _AGREED.strip().splitlines())
    for name in names.split()
    for arguments in lists
] + [
    *("-2^2", "2^3^2", "2^-1", "+5%", "1-2-3", "8/4/2", '"3"*2', "blank+1", "word+1", '1&"a"&2.5'),
    *("xs>=5", "xs<=ys", "xs<>4", "xs<5", "0.1+0.2=0.3", "xs*0.1*3=xs*0.3", '"a">9', 'blank=""'),
    *("xs*{1,2}", "0.1+0.2-0.3", "xs*0.1*3-xs*0.3", "1.00000000000001-1"),
]

NA, NUM, VALUE, DIV0 = Error.NA, Error.NUM, Error.VALUE, Error.DIV0
EXCELS_OWN = {
    # Newer than the LibreOffice of many systems. The results follow from their definitions.
    "SEQUENCE(2,3,10,5)": [[10, 15, 20], [25, 30, 35]],
    "SEQUENCE(,2)": [[1, 2]],
    'VSTACK({1,2},"a",TRUE)': [[1, 2], ["a", NA], [True, NA]],
    "HSTACK({1;2},{3,4;5,6})": [[1, 3, 4], [2, 5, 6]],
    "SORT(square,3,-1)": [[5, 2, 7], [4, 1, 2], [0, 3, -1]],
    "SORT({3,1,2},,,TRUE)": [[1, 2, 3]],
    'UNIQUE({2;"a";2;"A";1})': [[2], ["a"], [1]],
    "UNIQUE({2,1,2},TRUE,TRUE)": 1,
    "FILTER(xs,ys>10)": [[8], [11]],
    'FILTER(xs,ys>99,"none")': "none",
    "TAKE(square,-1,2)": [[5, 2]],
    "DROP(square,2,-1)": [[5, 2]],
    "TOCOL({1,2;3,4})": [[1], [2], [3], [4]],
    "TOROW({1,2;#N/A,4},2,TRUE)": [[1, 2, 4]],
    "XMATCH(4.1,ys,0,-1)": 3,
    "XMATCH(9,ys,1)": 4,
    'XMATCH("m*",names)': NA,
    'XMATCH("m*",names,2)': 4,
    "XLOOKUP(6,xs,twoxs,,-1)": [[5, 1]],
    'XLOOKUP(6,xs,ys,"none")': "none",
    "XLOOKUP(6,xs,ys)": NA,
    "BINOM.DIST.RANGE(4,0.5,2)": 6 / 16,
    "BINOM.DIST.RANGE(4,0.5,1,3)": 14 / 16,
    "BINOM.DIST.RANGE(4,0.25,2,3)": (6 * 9 + 4 * 3) / 256,
    # LibreOffice takes a truth value for a number, and Excel does not.
    "TRUE=1": False,
    'TRUE>"z"': True,
    "SUM({1,TRUE})": 1,
    'SUM(1,TRUE,"2")': 4,
    'COUNT({1,TRUE,"2"},TRUE,"2","a")': 3,
    'TRUE&""': "TRUE",
    # It also has error codes of its own, so the kinds are checked here.
    ".5E-3*2": 0.001,
    "0^0": NUM,
    "0^-1": DIV0,
    "SQRT(-1)": NUM,
    "LOG(2,1)": DIV0,
    "COT(0)": DIV0,
    "1/{0,2}": [[DIV0, 0.5]],
    "LN({0,1})": [[NUM, 0]],
    'IFNA(2*{1,#N/A}+1,"gap")': [[3, "gap"]],
    "{-8,0,8}^(1/3)": [[-2, 0, 2]],
    'IFNA(#N/A,"#N/A")&"!"': "#N/A!",
    'ISTEXT({"#N/A",#N/A,"##"})': [[True, False, True]],
    "ISNUMBER({1,0})": [[True, True]],
    "ISNUMBER({TRUE,FALSE})": [[False, False]],
    # Excel's calendar has a 29 February 1900, and takes an earlier year as one after 1900.
    "DATE(1900,{1,2,3},{1,29,1})": [[1, 60, 61]],
    "DAY({0,1,59,60,61})": [[0, 1, 28, 29, 1]],
    "DATE(124,2,29)": 45351,
    "DATE(10000,1,1)": NUM,
    "DATE(2024,1E300,1)": NUM,
    "YEAR(-1)": NUM,
    "TIME(0,-1,0)": NUM,
    "DAYS(45001.1,45000.9)": 1,
    "OFFSET(xs,2,0,-2,1)": [[2], [4]],
    "OFFSET(xs,6,0,2,1)": Error.REF,
    "FACT(171)": NUM,
    "COMBIN(1E300,1E299)": NUM,
    "AVERAGE(word)": DIV0,
    "STDEV(1)": DIV0,
    "MODE(xs)": NA,
    "RANK(3,xs)": NA,
    "SLOPE(ys,square)": NA,
    "CORREL({0.1,0.1,0.1},{1,2,3})": DIV0,
    "MINVERSE({1,2;2,4})": NUM,
    "MMULT(TRANSPOSE(mixed),xs)": VALUE,
    "VLOOKUP(1,twoxs,3)": Error.REF,
    "NORM.DIST(1,0,0,TRUE)": NUM,
    "FLOOR(1,0)": DIV0,
    "MROUND(5,-2)": NUM,
    'REPT("ab",20000)': VALUE,
    # Excel cuts this share short, where LibreOffice rounds it.
    "PERCENTRANK({13,12,11,8,4,3,2,1,1,1},8)": 0.666,
    # Excel passes over a pair that has a text.
    'SUMXMY2({5,"a"},{2,1})': 9,
    # A variable that adds nothing gets a zero coefficient.
    "LINEST({3;5;7},{1,2;2,4;3,6})": [[0, 2, 1]],
    '0.00001&""': "0.00001",
    'COUNTIF(ys,">4,1")': 4,
    'TEXT(2.5,"0,00")': "2,50",
}
