namespace Portal.Ui;

public enum Tone
{
    Plain,
    Info,
    Good,
    Warn,
    Bad,
}
