"""The words of budgets and statements, mainly in English, German, French and Spanish.

They are written in lower case and without accents. `_` is a space, `*` any further letters, and `?` makes the
letter before it optional. A word that is missing here leads to a question, not to a guess.
"""

WORDS = {
    # Money in and money out, as such
    "in": """incomes? earnings revenues? inflows? incomings? receipts money_in paid_in cash_in received
        credits? deposits? *einnahme* *einkommen *einkunfte einkuenfte *eingang *eingange eingaenge
        gutschrift* haben ertrag* einzahlung* revenus? recettes? r?entrees? ressources encaissements?
        ingresos? abonos? haber entradas? cobros? depositos? credito entrate accrediti inkomsten inkomen
        receitas?""",
    "out": """expenses? expenditures? spending spend spent costs? outflows? outgoings? money_out paid_out
        cash_out debits? withdrawals? outlays? *ausgabe* *kosten ausgang ausgange ausgaenge zahlungsausgang
        belastung* lastschrift* soll aufwand aufwendungen auszahlung* depenses? sorties? charges? frais
        decaissements? gastos? egresos? cargos? debe salidas? retiros? costos? costes? debito uscite spese
        addebiti uitgaven despesas?""",
    # Phrases whose single words would mislead
    "surely in": """take_home tax_refunds? tax_returns? tax_credits? rent_received rental_income
        interest_earned interest_received child_benefit housing_benefit universal_credit state_pension
        social_security (?:after|net_of)_tax(?:es)? steuererstattung steuerruckzahlung loyers?_percus?
        alquiler_cobrado expenses?_reimburse* (?:car|travel|housing)_allowance holiday_pay sick_pay""",
    "surely out": """income_tax(?:es)? einkommens?steuer lohnsteuer impots?_sur_le_revenu impuestos?_sobre
        credit_cards? carte_de_credit tarjeta_de_credito credit_(?:immo*|auto|conso*|voiture|maison)
        interest_paid pension_contributions? income_protection (?:eating|going|dining|nights?|days?)_out
        sales_tax payroll_tax(?:es)?""",
    # Categories
    "earned": """salary salaries wages? pay paychecks? paycheques? payroll sold lodgers? tenants? bonus
        bonuses overtime commissions? tips freelanc* side_(?:job|gig|hustle|business)s? job dividends?
        benefits royalties stipend grants? scholarships? tutoring consulting refunds? reimbursements? cashback
        sales earned *gehalt *gehalter *lohn nebenjob minijob *verdienst honorar* kindergeld elterngeld
        weihnachtsgeld urlaubsgeld arbeitslosengeld wohngeld bafog pramien? dividenden? *erstattung* salaires?
        paie paye primes? allocations? caf apl bourse chomage dividendes? ventes? sueldos? salarios? nominas?
        paga comisiones propinas dividendos? beca reembolsos? devolucion* prestacion* ventas? stipendio
        salaris loon""",
    "spent": """rent mortgage housing home house household utilities utility bills? electric* gas water
        heating energy power internet broadband wifi phone mobile cell tv cable streaming netflix spotify
        subscriptions? groceries grocery food supermarket dining restaurants? takeaways? takeout coffee lunch*
        meals? drinks transport* car auto vehicle fuel petrol parking transit commut* bus train taxi travel
        holidays? vacations? insurance health* medical medicine* doctor dental dentist pharmacy gym fitness
        sports? childcare daycare kids children baby school tuition education books pets? vet clothing clothes
        shopping entertainment fun leisure recreation hobby hobbies charity donations? giving tax taxes fees?
        debts? repayments? payments? maintenance repairs? furniture garden cleaning laundry toiletries beauty
        haircuts? personal living essentials needs wants fixed variable discretionary deductions? purchases?
        supplies garage christmas xmas birthdays? weddings? presents_bought lease leasing hoa sewer trash
        council broadband software apps? games? gaming music movies? cinema concerts? tickets? flights?
        hotels? trips? tolls? uber bike amazon alcohol beer wine tobacco snacks? bars? pub cafes? nursery
        nanny babysit* cleaner lessons? class classes clubs? memberships? yoga therapy prescriptions? optician
        cosmetics hair* shoes electronics appliances decor* diy tools postage church tithe* overdraft friseur
        kino hobbys? haustier* tierarzt auto kfz bahn mobel medikamente taschengeld verein* coiffeur cinema
        sport animaux peage cadeau_offert eau_chaude copropriete taxe* peluqueria cine mascotas? deporte
        guarderia basura transporte miete *miete wohnen wohnung haushalt* strom heizung wasser telefon handy
        rundfunk* gez lebensmittel essen einkauf* einkaufe supermarkt drogerie benzin tanken fahrkarte*
        mobilitat verkehr *versicherung* gesundheit arzt apotheke kleidung freizeit urlaub reisen? abos?
        abonnements? kita kinder schule spenden *steuern? *gebuhr* *beitrag* kredit* darlehen* hypothek abzuge
        unterhaltung loyers? logement electricite edf eau gaz chauffage telephone courses alimentation
        nourriture voiture essence carburant assurances? mutuelle sante loisirs vacances voyages? vetements
        habillement impots? factures? enfants ecole creche cantine achats? alquiler hipoteca vivienda hogar
        luz agua electricidad calefaccion telefono movil comida alimentacion alimentos supermercado compras?
        restaurantes? coche gasolina seguros? salud farmacia ocio viajes? vacaciones ropa colegio educacion
        impuestos? facturas? suministros servicios suscripciones gimnasio comunidad pagos? affitto huur
        boodschappen (?:day|child)_care""",
    "rest": """others? else misc* sundry sundries gifts? presents loans? sonstiges? geschenke diverses?
        autres? cadeaux prets? otros? otras varios regalos prestamos?""",
    "two-faced": """interest pensions? rente renta zinsen interets? intereses retraite transfers? allowance
        investments? rental support alimony unterhalt business work adjustments? cash""",
    "doubtful": """remaining limit cap owed owing outstanding score worth low high best worst scenario
        of_which incl* thereof davon dont accounts assets liabilities summary notes? restschuld vermogen
        patrimoine patrimonio""",
    "lent": """credits? deposits? credito depositos? wages? salary salaries pay tips benefits sales salaires?
        sueldos? *lohn""",
    "extra": """others? extra additional side second partner* spouse bonus* one_off irregular unexpected
        refunds? sonstige* weitere* zusatz* neben* sonder* autres? primes? exceptionnel* otros? otras extras
        adicional*""",
    "group": """housing home household transport* utilities bills food living essentials needs wants fixed
        variable discretionary personal leisure insurance subscriptions wohnen mobilitat *kosten logement
        vivienda hogar""",
    "saving": """savings? saved save emergency_fund goals? target spar* gespart ersparnis* rucklage* epargne*
        economies objectif ahorr* meta objetivo""",
    # A description of a payment to or from one's own savings. SPAR and Target are shops.
    "own savings": """savings?(?!_(?:bank|and_loan|loan|interest)) (?:e|online|regular|easy|instant)_?saver
        isa emergency_fund rainy_day (?:to|from)_(?:pot|vault|space) premium_bonds brokerage vanguard
        wealthfront betterment roth_ira tfsa rrsp investments? spar(?:konto|buch|plan|rate|en|vertrag)
        tagesgeld* festgeld* rucklage* ruecklage* depot epargne livret pel ldds? assurance_vie ahorros?
        risparmi* spaar* poupanca""",
    # Figures that follow from others
    "total": """(?:sub)?totals? sum totaux totale totales totaal *summe gesamt* insgesamt somme suma overall
        combined""",
    "turnover": "turnovers? umsatz umsatze umsaetze omzet obrot* obrat* apyvarta kaive apgrozijums",
    "mean": "averages? avg mean median *schnitt* mittel(?:wert)? moyenne? promedio",
    "average": """averages? avg mean median min max minimum maximum lowest highest *schnitt* mittel* moyenne?
        promedio media per_month monthly pro_monat monatlich par_mois mensuel* mensual""",
    "earlier": """last previous prev prior vorjahr* vormonat* precedente? anterior weekly daily
        (?:19|20)[0-9][0-9]""",
    "countable": "kids children pets adults kinder enfants hijos",
    "spare": """spare left_?overs? surplus disposable money_left to_save free_cash uberschuss ueberschuss
        ubrig uebrig excedent reste_a_vivre sobrante excedente superavit""",
    "net": """net netto nette? neto left remaining remainder available free difference diff cash_?flow profit
        result deficit short rest restbetrag frei verfugbar* differenz ergebnis bleibt reste restant
        disponible resultat resto restante diferencia resultado""",
    "gross": "gross brutto* brut bruto before_tax(?:es)? pre_?tax",
    "balance": "balances? bal *saldo *kontostand *bestand guthaben solde",
    "running": """cumul* cum running(?!_costs|_expenses) ytd to_date so_far accumulated
        carr(?:y|ied)_?(?:over|forward) brought_forward rollover kumul* laufender?_(?:saldo|summe) aufgelaufen
        ubertrag vortrag acumulad*""",
    "share": """percent* pct ratio (?:savings?|exchange|interest|fx|conversion|tax)_rate *quote
        (?:wechsel|umrechnungs|devisen)?kurs anteil prozent taux pourcentage porcentaje tasa
        tipo_de_cambio""",
    "period": """[qthsk][1-4] [1-4][qt] quarters? qtr half year yearly annual* fy[0-9]* ytd to_date all
        quartal halbjahr jahr* trimestre semestre annee annuel* ano anual cumul* acumulado""",
    # Two versions of the same figures
    "planned": """plan planned budget budgeted forecast* projected expected estimated? geplant*
        plan(?:wert|ung) prevue?s? prevision* previst[oa]s? presupuest* estimad[oa]s?""",
    "actual": "actuals? real reale?s ist tatsachlich* reel* realisee?s? effecti*",
    "variance": "variance var difference diff over_under abweichung differenz ecart diferencia desviacion",
    # The columns of a statement
    "amount": """amounts? amt value *betrag umsatz wert montant valeur importe monto valor cantidad importo
        bedrag activity""",
    "foreign": "foreign original orig local exchange fremd* ursprung* original* origine etrangere extranjera",
    "date": """dates? months? mo period posted when time timestamp day *datum monat* buchung buchungstag tag
        zeitraum mois periode jour fecha f_operacion mes meses periodo dia data mese maand dateop""",
    "value date": "value valuta* wertstellung wert valeur dateval valor started due interest",
    "year": "year yr jahr annee an ano anno jaar",
    "day": "day tag jour dia",
    "label": """id no nr num numero number ref reference* referencia *referenz *referentie *nummer code codigo
        iban bic blz *konto account acct compte cuenta *rekening card check cheque chq slip serial index
        unnamed zip postcode mcc fitid week kw quarter year yr jahr annee ano day tag jour dia due count
        anzahl nombre_de qty quantity people persons size age hours days miles mileage km kwh stunden heures
        horas""",
    "text": """description desc details? memo notes? comments? remarks? payee merchant name narrative
        narration particulars category categories subcategory type status tags? labels? currency address
        counterparty *text *zweck beschreibung bemerkung* kommentar notiz* *kategorie *empfanger auftraggeber*
        art typ wahrung libelle* commentaires? categorie devise concepto descripcion notas? observaciones
        categoria tipo divisa moneda omschrijving mededeling*""",
    "category": "category categories group type *kategorie art typ categorie categoria tipo account",
    "account": "account acct *konto compte cuenta product wallet",
    "status": "status state etat statut estado info",
    "void": """declined reverted cancell?ed failed denied void voided rejected storniert abgelehnt annulee?
        refusee? rejetee? cancelad[oa] rechazad[oa] anulad[oa]""",
    "pending": "pending *vorgemerkt ausstehend en_attente pendiente",
    "transfer": """transfer* xfer tfr umbuchung ubertrag uebertrag uberweisung virement vir traspaso
        overboeking payment_thank card_payment (?:to|from)_(?:savings?|checking|current)""",
    # Whole cells that say which way an amount without a sign went
    "flag in": """credit cr crdt c in income incoming inflow deposit received paid_in transfer_in money_in h
        haben einnahmen? eingang gutschrift revenus? recettes? entree ingresos? abono haber credito bij
        plus k kredit kreditas""",
    "flag out": """debit dr db dbit d out expenses? outgoing outflow withdrawal payment purchase spent
        spending paid_out transfer_out money_out s soll ausgaben? ausgang lastschrift belastung depenses?
        sortie gastos? egreso cargo debe debito af minus debet debetas""",
    # Whole cells, but for a date after them, that state a balance where a transaction would stand
    "stated": """(?:opening|closing|starting|beginning|ending|initial|previous)_balances?
        (?:brought|carried)_forward (?:opening|initial)_deposit account_opened anfangssaldo eroffnungssaldo
        saldovortrag solde_initial saldo_(?:inicial|anterior)""",
    "opening": """(?:start|final|daily)_balance balance balance_(?:brought|carried)_(?:forward|over)
        balance_forward balance_[bc]_?f(?:wd)? (?:brought|carried)_forward opening anfangssaldo endsaldo
        startsaldo eroffnungssaldo schlusssaldo anfangsbestand endbestand saldovortrag startguthaben
        (?:alter_|neuer_)?(?:kontostand|saldo)
        (?:ancien_|nouveau_)?solde(?:_(?:initial|final|precedent|de_depart|d_ouverture|crediteur|debiteur))?
        saldo_(?:inicial|final|anterior|de_apertura|iniziale) equity_opening_balances?""",
    # The headings and cells of a typical month
    "item": "items? what source position posten bezeichnung poste intitule partida voce",
    "due": "due renew* next pay_?day fallig* faellig* termin echeance prelevement vencimiento vence scadenza",
    "remark": """notes? comments? remarks? memo method paid_(?:by|from|with|on) who bemerkung* kommentar*
        notiz* anmerkung* zahlungsart commentaires? remarques? notas? observaciones comentarios?""",
    "owed": "owed owing outstanding remaining limit apr restschuld goal target",
    "goal": "goals? target current existing *ziel* objectif meta objetivo",
    "paid": "paid bezahlt paye pagado",
    "tick": "yes no y n x ok paid unpaid true false n_a na none nil ja nein oui non si bezahlt pagado",
    "summary": "summary overview glance ubersicht zusammenfassung resume bilan synthese resumen",
    "statement": "payee merchant transactions? counterparty *empfanger verwendungszweck buchungstext",
    # How often something is paid
    "frequency": """frequency freq often times interval* cycle recurrence haufigkeit rhythmus turnus
        zahlweise zahlungsweise frequence periodicite frecuencia periodicidad frequenza""",
    "every": "every each a once pro im je par al por cada chaque",
    "daily": "daily (?:per|a|each|every)_day taglich pro_tag par_jour al_dia",
    "weekly": "weekly week wk pw wochentlich* woche hebdo* semaine semanal* semana settimanale wekelijks",
    "fortnightly": """fortnight* bi_?weekly (?:2|two|other)_week(?:s|ly)? zweiwochentlich 14_tagig
        alle_(?:2|zwei)_wochen""",
    "four-weekly": "(?:4|four)_week(?:s|ly) alle_(?:4|vier)_wochen",
    "half-monthly": "semi_?monthly twice_(?:a_|per_)?month(?:ly)? quincenal*",
    "monthly": "monthly month mo mth pcm monat* mtl mensuel* mois mensual* mes mensile maandelijks maand",
    "two-monthly": "(?:2|two|other)_month(?:s|ly)? zweimonatlich bimestr*",
    "quarterly": "quarter(?:ly)? (?:3|three)_month(?:s|ly) quartal* vierteljahr* trimestr*",
    "half-yearly": """half_year(?:ly)? (?:semi|bi)_?annual* (?:6|six)_month(?:s|ly)
        twice_(?:a_|per_)?year(?:ly)? halbjahr* semestr*""",
    "yearly": """yearly year yr annual* annum 12_months jahrlich* jaehrlich* jahr jahres* annuel* annee
        par_an anual* ano jaarlijks jaar""",
    "housing": "housing home wohnen logement vivienda",
    "filler": """monthly month per all my our the of for and net total totals monatlich* mensuel* mensual* des
        de du der del les en in out eur euros? usd gbp chf planned actual budget amount betrag montant
        importe""",
}
