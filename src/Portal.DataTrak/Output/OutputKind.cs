namespace Portal.DataTrak.Output;

/// <summary>The kinds of output file. Each is the first byte of its records.</summary>
internal enum OutputKind
{
    Multicycle = 'M',
    EndOfDay = 'E',
    Position = 'P',
    Settlement = 'S',
    Confirmation = 'C',
    FundStatistics = 'F',
    InsuranceStatistics = 'N',
    InterfaceRejects = 'I',

    /// <summary>AIP's acknowledgements and rejects, which start with their length.</summary>
    AipRecords = '0',

    /// <summary>A printed report, whose lines start with a carriage control.</summary>
    Report = ' ',
}
