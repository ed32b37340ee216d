<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://www.w3.org/2003/05/soap-envelope">
  <soap:Body>
    <sample:Message xmlns:sample="urn:example:wrapper">
      <TXLife xmlns="http://ACORD.org/Standards/Life/2">
        <TXLifeRequest>
          <TransRefGUID>aaaaaaaa-0000-4000-8000-000000000105</TransRefGUID>
          <TransType tc="105">Withdrawal</TransType>
          <TransExeDate>2026-12-14</TransExeDate>
          <TransExeTime>09:30:00-05:00</TransExeTime>
          <OLifE>
            <Holding id="Holding_1">
              <HoldingTypeCode tc="2">Policy</HoldingTypeCode>
              <Policy CarrierPartyID="Carrier">
                <PolNumber>VA-100</PolNumber>
              </Policy>
            </Holding>
            <Holding id="Holding_2">
              <Banking>
                <AccountNumber>5550001234</AccountNumber>
                <RoutingNum>999999992</RoutingNum>
              </Banking>
            </Holding>
            <Party id="Owner">
              <GovtID>900000001</GovtID>
              <Person>
                <FirstName>SAMPLE</FirstName>
                <LastName>CUSTOMER</LastName>
                <BirthDate>1950-03-04</BirthDate>
              </Person>
            </Party>
            <Party id="Carrier">
              <FullName>AUTOMATIC LIFE</FullName>
              <Organization>
                <DTCCMemberCode>9004</DTCCMemberCode>
              </Organization>
            </Party>
            <Party id="Broker">
              <FullName>SAMPLE BROKERAGE</FullName>
              <Organization>
                <DTCCMemberCode>0123</DTCCMemberCode>
              </Organization>
            </Party>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Owner">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="8">Owner</RelationRoleCode>
            </Relation>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Owner">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="35">Annuitant</RelationRoleCode>
            </Relation>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Carrier">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="87">Carrier</RelationRoleCode>
            </Relation>
            <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Broker">
              <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
              <RelatedObjectType tc="6">Party</RelatedObjectType>
              <RelationRoleCode tc="83">Broker</RelationRoleCode>
            </Relation>
          </OLifE>
        </TXLifeRequest>
      </TXLife>
    </sample:Message>
  </soap:Body>
</soap:Envelope>
