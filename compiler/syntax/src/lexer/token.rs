//! The kinds of token, the automaton that finds them, and which words each dialect reserves.

use logos::Logos;

use crate::{Dialect, Name};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// The text of an identifier or keyword.
    pub name: Name,
    pub start: u32,
    pub end: u32,
}

macro_rules! kinds {
    (
        symbols { $($symbol:ident $symbol_text:literal,)* }
        keywords { $($keyword:ident $keyword_text:literal,)* }
    ) => {
        /// The automaton finds only the start of a comment, number or string, and takes every
        /// word for an identifier. The lexer does the rest.
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
        #[logos(skip r"[\x00-\x20\u{A0}\u{2000}-\u{200B}\u{202F}\u{3000}\u{FEFF}]+")]
        pub(crate) enum Kind {
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Identifier,
            #[regex("[0-9]")]
            Number,
            #[regex("[\"']")]
            String,
            #[token("(*")]
            Comment,
            $(#[token($symbol_text)] $symbol,)*
            $($keyword,)*
            /// Text that is no token. The lexer has reported it.
            Invalid,
            EndOfFile,
        }

        impl Kind {
            /// The keyword with this upper-case spelling.
            pub fn keyword(text: &str) -> Option<Kind> {
                match text {
                    $($keyword_text => Some(Kind::$keyword),)*
                    _ => None,
                }
            }

            /// How a symbol or keyword is written.
            pub fn spelling(self) -> Option<&'static str> {
                match self {
                    $(Kind::$symbol => Some($symbol_text),)*
                    $(Kind::$keyword => Some($keyword_text),)*
                    _ => None,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Kind::$keyword)|*)
            }
        }
    };
}

kinds! {
    symbols {
        LeftParen "(", RightParen ")", LeftBracket "[", RightBracket "]", LeftBrace "{",
        RightBrace "}", Bar "|", Comma ",", Period ".", Upto "..", Colon ":", Semicolon ";",
        Becomes ":=", Ampersand "&", Tilde "~", Arrow "^", Hash "#", Equal "=", Less "<",
        LessEqual "<=", Greater ">", GreaterEqual ">=", Plus "+", Minus "-", Star "*", Slash "/",
        Backslash "\\", Backquote "`", StarStar "**", PlusStar "+*", DotStar ".*", DotSlash "./",
        DotEqual ".=", DotHash ".#", DotLess ".<", DotLessEqual ".<=", DotGreater ".>",
        DotGreaterEqual ".>=", Question "?", QuestionQuestion "??", Bang "!", BangBang "!!",
        LessLess "<<", GreaterGreater ">>", LessLessQuestion "<<?", GreaterGreaterQuestion ">>?",
    }
    keywords {
        Address "ADDRESS", Alias "ALIAS", Any "ANY", Array "ARRAY", Await "AWAIT", Begin "BEGIN",
        By "BY", Case "CASE", Cell "CELL", Cellnet "CELLNET", Code "CODE", Const "CONST",
        Definition "DEFINITION", Div "DIV", Do "DO", Else "ELSE", Elsif "ELSIF", End "END",
        Enum "ENUM", Exit "EXIT", Extern "EXTERN", False "FALSE", Finally "FINALLY", For "FOR",
        If "IF", Ignore "IGNORE", Imag "IMAG", Implements "IMPLEMENTS", Import "IMPORT", In "IN",
        Is "IS", Loop "LOOP", Mod "MOD", Module "MODULE", New "NEW", Nil "NIL", Object "OBJECT",
        Of "OF", Operator "OPERATOR", Or "OR", Out "OUT", Pointer "POINTER", Port "PORT",
        Procedure "PROCEDURE", Record "RECORD", Refines "REFINES", Repeat "REPEAT",
        Result "RESULT", Return "RETURN", SelfWord "SELF", Size "SIZE", Then "THEN", To "TO",
        True "TRUE", Type "TYPE", Until "UNTIL", Var "VAR", While "WHILE", With "WITH",
    }
}

impl Kind {
    /// Whether a module of `dialect` may declare this word. The other dialect's keywords count as
    /// keywords only where no identifier could stand.
    pub fn is_identifier(self, dialect: Dialect) -> bool {
        use Kind::*;
        match self {
            Identifier => true,
            Definition | Implements | Refines => dialect == Dialect::Y2019,
            Address | Alias | Any | Cell | Cellnet | Enum | Extern | Finally | Ignore | Imag
            | New | Operator | Out | Port | Result | Size => dialect == Dialect::Y2004,
            _ => false,
        }
    }

    /// Whether this word, reserved or not, is looked up like an identifier where it is used.
    pub fn is_predeclared_name(self) -> bool {
        use Kind::*;
        matches!(self, Address | Any | Imag | New | Result | Size)
    }
}
