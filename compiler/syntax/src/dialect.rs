//! The two dialects of the language.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Reali's Active Oberon Language Report, and the Bluebottle sources.
    #[default]
    Y2004,
    /// The ETH Oberon (2019) Language Report, and A2.
    Y2019,
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Dialect::Y2004 => "2004",
            Dialect::Y2019 => "2019",
        })
    }
}

impl FromStr for Dialect {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "2004" => Ok(Dialect::Y2004),
            "2019" => Ok(Dialect::Y2019),
            _ => Err("the dialects are 2004 and 2019"),
        }
    }
}
